#pragma once

#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline math {

/// The same law to five digits, whose `take_quantiles` is many times quicker than a gamma variate's.
Distribution quick_to_draw(const Distribution& distribution);

}  // namespace freeboard::inline math
