#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analysis/analysis.hpp"
#include "analysis/levee_model.hpp"
#include "analysis/sensitivity.hpp"

namespace freeboard {

struct LeveeUnderFlood {
    Levee levee;
    UncertainCurve flood;
    Sampling sampling;
    RandomStream stream{0};
    bool with_sensitivity = false;

    /// Of the water level under this flood, if it was asked for.
    void add_level_sensitivity(const SensitivityKey& key, const Distribution& flow, Results& results) const;
};

/// The top at which the capacity exceeds the load with this probability; nothing if no top is so reliable.
std::optional<double> reliable_top(const std::function<Distribution(double)>& capacity_at,
                                   const Distribution& load, double reliability, double guess);

/// A work item for each return period.
AnalysisPointer make_design_level(LeveeUnderFlood site, std::vector<double> return_periods,
                                  std::vector<double> reliabilities);

/// The water surface along a reach at the mean inputs, for each return period or else for `flow`.
AnalysisPointer make_profile(Levee levee, std::optional<UncertainCurve> flood,
                             std::vector<double> return_periods, double flow);

}  // namespace freeboard
