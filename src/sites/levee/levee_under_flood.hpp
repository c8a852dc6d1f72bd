// A levee together with its flood, for the analyses that choose its height.
#pragma once

#include <functional>
#include <optional>

#include "sites/analysis.hpp"
#include "sites/levee/levee_model.hpp"

namespace freeboard::inline sites {

struct LeveeUnderFlood {
    Levee levee;
    UncertainCurve flood;
    Sampling sampling;
    RandomStream stream{0};

    /// Warns, for the table that uses it, if it has no error.
    QuantileEstimate design_flood(double return_period, std::string_view table, Results& results) const;
};

/// The top that fails with no more than 1 - `reliability`; nothing if no top is so reliable.
std::optional<double> reliable_top(const std::function<double(double)>& chance_of_failure, double reliability,
                                   double guess);

}  // namespace freeboard::inline sites
