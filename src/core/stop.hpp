#pragma once

#include <atomic>

namespace freeboard {

/// Set by a signal handler. Lock-free, so that is safe.
inline std::atomic<bool> stop_flag{false};

/// Thrown out of a long calculation. Not a std::exception, so that no error handler mistakes it for a
/// failure.
struct Stopped {};

inline void throw_if_stopped() {
    if (stop_flag.load(std::memory_order_relaxed)) {
        throw Stopped{};
    }
}

}  // namespace freeboard
