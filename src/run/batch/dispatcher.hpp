// Shares the work items out among the ranks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#include "run/study/plan.hpp"

namespace freeboard::inline run {

/// Consecutive work items. An empty batch tells a worker to finish.
struct Batch {
    std::uint64_t first = 0;
    std::uint64_t count = 0;
};

struct WorkRequest {
    /// Since the worker's last request.
    std::uint64_t completed = 0;
    std::uint64_t wanted = 0;
};

/// Hands out the items that are still to do, in order. Safe to share between threads.
class Dispatcher {
public:
    /// Only the first item of a unit is handed out, and whoever gets it runs the others.
    Dispatcher(std::vector<bool> already_done, std::size_t workers, const Units& units = {});

    /// Batches shrink toward the end, so that workers finish together.
    Batch next(const WorkRequest& request);

    /// No more is handed out.
    void close();

    /// Those done before the run included.
    std::size_t completed() const;

private:
    mutable std::mutex mutex_;
    std::vector<bool> already_done_;
    std::size_t workers_;
    std::size_t completed_;
    std::size_t waiting_;
    std::size_t cursor_ = 0;
};

}  // namespace freeboard::inline run
