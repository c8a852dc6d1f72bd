// The loop in which a rank computes and saves its work.
#pragma once

#include <functional>

#include "run/batch/dispatcher.hpp"
#include "run/store/segment.hpp"
#include "run/study/item_runner.hpp"

namespace freeboard::inline run {

/// Runs the batches that `ask` gives, and seals their rows through `segment` at least every
/// `checkpoint_seconds`. Returns early, with its finished items sealed, when a stop is requested.
void work(ItemRunner& runner, SegmentWriter segment, double checkpoint_seconds,
          const std::function<Batch(const WorkRequest&)>& ask);

}  // namespace freeboard::inline run
