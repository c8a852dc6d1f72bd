// What changes to a river's dams save on the whole river.
#pragma once

#include <map>
#include <vector>

#include "risk/cascade/river_risk.hpp"

namespace freeboard::inline risk {

/// Some dams of a river, by their places, as changes leave them.
using ChangedDams = std::map<std::size_t, ModelPointer>;

/// Each is routed in the same years as the river as it stands, whose risk is `before`, and only from where it
/// differs. In a `sequence`, that is from the one before it. A saving's `failure` is that of the first such
/// dam, by its modes under the flood, and only for one that lies below another.
std::vector<Saving> river_savings(const Network& network, const RiverRisk& before,
                                  const std::vector<ChangedDams>& changes, bool is_sequence,
                                  const Measures& objective);

}  // namespace freeboard::inline risk
