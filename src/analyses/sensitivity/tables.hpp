// The tables of the analysis `sensitivity`.
#pragma once

#include "core/results/row.hpp"

namespace freeboard::inline analyses {

struct SensitivityRow {
    static constexpr TableName table{"sensitivity",
                                     "A row for each random input, in each cell of each analysis that is "
                                     "studied. An axis that the analysis does not cross is missing."};
    Text analysis{"analysis", "the analysis whose output is studied"};
    Number return_period{"return_period", Quantity::years, "return period of the flood"};
    Number initial_level{"initial_level", Quantity::length, "mean starting level"};
    Number wind_return_period{"wind_return_period", Quantity::years, "return period of the wind"};
    Text input{"input", "the random input"};
    Number variance_share{"variance_share", Quantity::number, "share of the first-order variance"};
    Number first_order{"first_order", Quantity::number, "Sobol first-order index"};
    Number total{"total", Quantity::number, "Sobol total index"};
    Number first_order_se{"first_order_se", Quantity::number, "standard error of the first-order index"};
    Number total_se{"total_se", Quantity::number, "standard error of the total index"};
};

}  // namespace freeboard::inline analyses
