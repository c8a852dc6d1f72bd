// What the commands that run a study have in common.
#pragma once

#include <functional>

#include "freeboard/batch/run.hpp"
#include "freeboard/store/store.hpp"
#include "front/cli/command.hpp"

namespace freeboard::inline front::cli {

/// Adds the options that say where the store goes and what becomes of an earlier one.
Command writing_a_store(Command command, Option::Kind store = Option::Kind::required);

/// Runs a study on all ranks with those options, shows its progress and summary, and returns the exit status.
/// The master calls `when_finished` with the store, unless it is empty.
int run_and_show(RunOptions options, const Arguments& arguments,
                 const std::function<void(const Store&)>& when_finished = {});

}  // namespace freeboard::inline front::cli
