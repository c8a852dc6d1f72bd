// The mean and spread of the peak level in a flood of one return period.
#pragma once

#include <optional>
#include <vector>

#include "math/stats/running_moments.hpp"
#include "sites/dam/dam_model.hpp"

namespace freeboard::inline analyses {

struct PeakStatistics {
    struct UnderWind {
        RunningMoments rise;
        /// ln((crest - bed) / (depth + wind rise)). Empty if a sample left the reservoir dry.
        RunningMoments log_margin;
    };

    RunningMoments level;
    std::vector<UnderWind> by_wind;
};

/// Routes one sample of floods and adds each wind to it. Warns of what the sample shows to be amiss.
PeakStatistics sample_peaks(const DamRouter& router, DamLoad load,
                            const std::vector<std::optional<WindLoad>>& winds, const Sampling& sampling,
                            RandomStream stream, Results& results);

}  // namespace freeboard::inline analyses
