#pragma once

#include <cstddef>
#include <string>

#include "freeboard/batch/run.hpp"

namespace freeboard::inline run {

struct RunStatus {
    enum class State { running, stopped, finished };

    State state = State::finished;
    /// As the run last reported it, or at least what is saved. Empty for a finished store.
    Progress progress;
    /// The work items that a resumed run would keep, if its inputs are the same.
    std::size_t saved = 0;
    std::size_t damaged_segments = 0;
};

/// Only reads, so it does not disturb a run. Throws InputError if there is neither a store nor a run of one,
/// or if the finished store is damaged.
RunStatus run_status(const std::string& store);

}  // namespace freeboard::inline run
