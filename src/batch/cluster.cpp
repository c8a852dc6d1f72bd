#include "freeboard/batch/cluster.hpp"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <thread>

#include "batch/messages.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard {
namespace {

bool is_set(const char* variable) {
    return std::getenv(variable) != nullptr;
}

/// Answers come at once or after long work, so the naps lengthen.
template <class Ready>
void sleep_until(const Ready& ready) {
    using std::chrono::microseconds;
    for (microseconds nap(20); !ready(); nap = std::min(nap + nap / 4, microseconds(5000))) {
        std::this_thread::sleep_for(nap);
    }
}

void broadcast(void* data, int bytes) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibcast(data, bytes, MPI_BYTE, 0, MPI_COMM_WORLD, &request);
    sleep_until([&] {
        int done = 0;
        for (int i = 0; i < 100 && done == 0; ++i) {
            MPI_Test(&request, &done, MPI_STATUS_IGNORE);
        }
        return done != 0;
    });
}

}  // namespace

Cluster::Cluster() {
    int running = 0;
    MPI_Initialized(&running);
    if (running == 0) {
        if (!is_set("OMPI_COMM_WORLD_SIZE") && !is_set("PMIX_RANK") && !is_set("PMI_RANK")) {
            const char* tasks = std::getenv("SLURM_STEP_NUM_TASKS");
            if (tasks != nullptr && std::string_view(tasks) != "1") {
                throw InputError("srun started several tasks without MPI support; pass it --mpi=pmix");
            }
            return;
        }
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
        started_mpi_ = true;
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

Cluster::~Cluster() {
    if (started_mpi_) {
        MPI_Finalize();
    }
}

void broadcast_from_master(const Cluster& cluster, std::string& bytes) {
    if (cluster.size() == 1) {
        return;
    }
    std::uint64_t size = bytes.size();
    broadcast(&size, sizeof size);
    bytes.resize(size);
    constexpr std::uint64_t piece = 1U << 30U;
    for (std::uint64_t first = 0; first < size; first += piece) {
        broadcast(&bytes[first], static_cast<int>(std::min(piece, size - first)));
    }
}

void send_message(int receiver, int tag, const std::string& bytes) {
    MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, receiver, tag, MPI_COMM_WORLD);
}

std::optional<Message> try_receive_message() {
    int waiting = 0;
    MPI_Status status;
    // The first probe may only fetch the message that the second one sees.
    for (int i = 0; i < 2 && waiting == 0; ++i) {
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting, &status);
    }
    if (waiting == 0) {
        return std::nullopt;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Message message{status.MPI_SOURCE, status.MPI_TAG, std::string(static_cast<std::size_t>(size), '\0')};
    MPI_Recv(message.bytes.data(), size, MPI_BYTE, message.sender, message.tag, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return message;
}

Message receive_message() {
    std::optional<Message> message;
    sleep_until([&] { return (message = try_receive_message()).has_value(); });
    return message.value();
}

}  // namespace freeboard
