#include "front/python/background.hpp"

#include <pybind11/pybind11.h>
#include <chrono>
#include <future>
#include <mutex>

#include "core/stop.hpp"

namespace freeboard::inline front {

namespace {

namespace py = pybind11;

constexpr std::chrono::milliseconds nap(100);

void check_signals() {
    if (PyErr_CheckSignals() != 0) {
        throw py::error_already_set();
    }
}

/// A thread may take it again, since its own `poll` may read a store.
std::unique_lock<std::recursive_timed_mutex> take_turn() {
    static std::recursive_timed_mutex turn;
    std::unique_lock lock(turn, std::defer_lock);
    for (;; check_signals()) {
        const py::gil_scoped_release unlocked;
        if (lock.try_lock_for(nap)) {
            return lock;
        }
    }
}

}  // namespace

void in_background(const std::function<void()>& work, const std::function<void()>& poll) {
    const auto turn = take_turn();
    std::future<void> job = std::async(std::launch::async, work);
    const auto is_done = [&] {
        const py::gil_scoped_release unlocked;
        return job.wait_for(nap) == std::future_status::ready;
    };
    try {
        for (bool done = false; !done;) {
            done = is_done();
            check_signals();
            if (poll) {
                poll();
            }
        }
    } catch (...) {
        stop_flag = true;
        const py::gil_scoped_release unlocked;
        job.wait();
        stop_flag = false;
        throw;
    }
    job.get();
}

}  // namespace freeboard::inline front
