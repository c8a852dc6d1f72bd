#pragma once

#include <atomic>

namespace freeboard::inline core {

/// Set by a signal handler. Lock-free, so that is safe. It is not inline, since the Python module would then
/// have a copy of its own beside a shared library's.
extern std::atomic<bool> stop_flag;

/// Thrown out of a long calculation. Not a std::exception, so that no error handler mistakes it for a
/// failure.
struct Stopped {};

inline void throw_if_stopped() {
    if (stop_flag.load(std::memory_order_relaxed)) {
        throw Stopped{};
    }
}

}  // namespace freeboard::inline core
