// Follows single breaches down the river: on a dry day, and in the storm that just overtops each dam.
#pragma once

#include <cstddef>
#include <vector>

#include "sites/river/network.hpp"

namespace freeboard::inline risk {

/// A hydrograph at one time, which counts from the start of the breach.
struct WavePoint {
    double time = 0;
    double flow = 0;
    double flow_without_failure = 0;
};

/// What one breach does at one place. Flows are those that leave it.
struct WaveAtPlace {
    std::size_t place = 0;
    double peak_flow = 0;
    double peak_flow_without_failure = 0;
    /// From the start of the breach. The first is missing if it adds no water here.
    double arrival_time = missing;
    double peak_time = missing;
    /// Of a dam.
    double peak_level = missing;
    bool fails = false;
    /// If so, the first wave below it is its own.
    bool fails_before_arrival = false;
    /// Of a town.
    Harm harm = {missing, missing};
    Harm harm_without_failure = {missing, missing};
    /// Only for the nearer places.
    std::vector<WavePoint> hydrograph = {};
};

/// One dam breaches, with every input at its median. The dams below may fail in turn, and all others hold.
struct BreachCase {
    std::size_t dam = 0;
    bool is_dry_day = false;
    /// Otherwise the storm is the smallest that overtops the dam, and this is its normal score.
    double storm = missing;
    BreachShape shape = {};
    /// The dam itself, and then each place below it.
    std::vector<WaveAtPlace> places = {};
};

struct BreachCases {
    /// A dam that has no flood, or that no storm overtops, has only its dry day.
    std::vector<BreachCase> cases;
    bool was_cut_short = false;
    bool was_coarse = false;
};

BreachCases breach_cases(const Network& network);

}  // namespace freeboard::inline risk
