// Under `mpirun -n 2`: prints how many requests for work the master answers in a second, when one is always
// waiting.

#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "run/batch/dispatcher.hpp"
#include "run/batch/messages.hpp"

int main() {
    using namespace freeboard;
    constexpr std::size_t requests = 1'000'000;
    constexpr std::size_t in_flight = 1000;
    const Cluster cluster;
    if (!cluster.is_master()) {
        for (std::size_t sent = 0, answered = 0; answered < requests;) {
            if (sent < requests && sent - answered < in_flight) {
                send_message(0, 1, to_bytes(WorkRequest{1, 1}));
                ++sent;
            } else if (try_receive_message()) {
                ++answered;
            }
        }
        return 0;
    }
    Dispatcher dispatcher(std::vector<bool>(requests), in_flight);
    const Stopwatch clock;
    for (std::size_t answered = 0; answered < requests;) {
        if (const auto request = try_receive_message()) {
            send_message(request->sender, 2,
                         to_bytes(dispatcher.next(from_bytes<WorkRequest>(request->bytes))));
            ++answered;
        }
    }
    fmt::print("{}\n", requests / clock.seconds());
}
