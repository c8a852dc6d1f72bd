// The chance that a dam is overtopped if a given flood and wind come.
#pragma once

#include <optional>
#include <vector>

#include "floods/wind/wind_model.hpp"
#include "math/stats/sampler.hpp"
#include "sites/analysis.hpp"
#include "sites/dam/dam.hpp"
#include "sites/method_settings.hpp"

namespace freeboard::inline analyses {

struct StartingLevel {
    /// The row's `initial_level`: the mean before any truncation.
    double key = 0;
    Distribution distribution;
};

struct OvertoppingInputs {
    Dam dam;
    std::optional<Wind> wind;
    UncertainCurve flood;
    std::vector<double> return_periods;
    std::vector<StartingLevel> starting_levels;
    /// An absent one is no wind, and a missing one is the wind that comes with a flood.
    std::vector<std::optional<double>> wind_return_periods;
    /// The methods, if any, fill `overtopping_methods`.
    MethodSettings settings;
    bool with_sensitivity = false;
    bool with_hydrograph = false;
};

/// For a grid that names no wind: the one that the site gives, or else none.
inline std::vector<std::optional<double>> own_wind_period(const std::optional<Wind>& wind) {
    return {wind ? std::optional(wind->return_period.value_or(missing)) : std::nullopt};
}

/// The chance that a T-year flood overtops a dam. One work item is a return period and a starting level.
AnalysisPointer make_overtopping(OvertoppingInputs inputs);

}  // namespace freeboard::inline analyses
