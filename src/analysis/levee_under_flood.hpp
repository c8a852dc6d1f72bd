#pragma once

#include <functional>
#include <optional>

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

    /// Warns, for the table that uses it, if it has no error.
    QuantileEstimate design_flood(double return_period, std::string_view table, Results& results) const;

    /// Of the water level under this flood, if it was asked for.
    void add_level_sensitivity(const SensitivityKey& key, const Distribution& flow, Results& results) const;
};

/// The top at which the capacity exceeds the load with this probability; nothing if no top is so reliable.
std::optional<double> reliable_top(const std::function<Distribution(double)>& capacity_at,
                                   const Distribution& load, double reliability, double guess);

}  // namespace freeboard
