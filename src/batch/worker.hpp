// The loop in which a rank computes and saves its work.
#pragma once

#include <functional>
#include <string>

#include "batch/dispatcher.hpp"
#include "study/item_runner.hpp"

namespace freeboard {

/// Runs the batches that `ask` gives, and seals their rows into `folder` at least every `checkpoint_seconds`.
/// Returns early, with its finished items sealed, when a stop is requested.
void work(ItemRunner& runner, const std::string& folder, double checkpoint_seconds,
          const std::function<Batch(const WorkRequest&)>& ask);

}  // namespace freeboard
