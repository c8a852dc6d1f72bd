#include "freeboard/batch/cluster.hpp"

#include <fmt/core.h>
#include <mpi.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <thread>

#include "freeboard/core/error.hpp"
#include "run/batch/launcher.hpp"
#include "run/batch/messages.hpp"

namespace freeboard::inline run {
namespace {

std::string mpi_library() {
    std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
    int length = 0;
    MPI_Get_library_version(text.data(), &length);
    const std::string description = text.data();
    return description.substr(0, description.find_first_of(",\n"));
}

/// Answers come at once or after long work, so the naps lengthen.
template <class Ready>
void sleep_until(const Ready& ready) {
    using std::chrono::microseconds;
    for (microseconds nap(20); !ready(); nap = std::min(nap + nap / 4, microseconds(5000))) {
        std::this_thread::sleep_for(nap);
    }
}

constexpr std::uint64_t broadcast_piece = 1U << 24U;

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
    if (running == 0 && launcher_offers_mpi()) {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
        started_mpi_ = true;
    }
    if (running != 0 || started_mpi_) {
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        MPI_Comm_size(MPI_COMM_WORLD, &size_);
    }
    if (const auto sign = sign_of_several_processes(); sign && size_ == 1) {
        if (started_mpi_) {
            MPI_Finalize();
        }
        throw InputError(
            fmt::format("the launcher started several processes ({}), but each would run alone as rank 0 of "
                        "1, because the "
                        "launcher does not match this program's MPI library, {}. Use that library's own "
                        "mpirun, or give srun "
                        "an --mpi type that the library supports; srun --mpi=list shows the choices.",
                        *sign, mpi_library()));
    }
}

Cluster::~Cluster() {
    if (started_mpi_) {
        MPI_Finalize();
    }
}

void broadcast_from_master(const Cluster& cluster, std::string_view bytes) {
    if (cluster.size() == 1) {
        return;
    }
    std::uint64_t size = bytes.size();
    broadcast(&size, sizeof size);
    for (std::uint64_t first = 0; first < size; first += broadcast_piece) {
        // MPI takes only a buffer that it may change.
        std::string piece(bytes.substr(first, broadcast_piece));
        broadcast(piece.data(), static_cast<int>(piece.size()));
    }
}

std::string receive_broadcast() {
    std::uint64_t size = 0;
    broadcast(&size, sizeof size);
    std::string bytes(size, '\0');
    for (std::uint64_t first = 0; first < size; first += broadcast_piece) {
        broadcast(&bytes[first], static_cast<int>(std::min(broadcast_piece, size - first)));
    }
    return bytes;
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

}  // namespace freeboard::inline run
