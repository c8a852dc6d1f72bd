// What each dam of a river does to each dam below it.
#pragma once

#include <vector>

#include "risk/cascade/dry_days.hpp"

namespace freeboard::inline risk {

struct UpstreamEffect {
    std::size_t upstream = 0;
    /// In the years when that dam fails. They are missing if it never does.
    double overtopping = missing;
    double failure = missing;
    /// The shares of its yearly losses that come in the years when both fail.
    ByMeasure<double> loss_shares{missing, missing};
};

/// By place, the effects on it of the dams above, from the nearest up.
std::vector<std::vector<UpstreamEffect>> upstream_effects(const Network& network, const RiverYears& floods,
                                                          const std::vector<DryDays>& dry);

}  // namespace freeboard::inline risk
