// The tables of the analysis `design_level`.
#pragma once

#include "core/results/row.hpp"

namespace freeboard::inline analyses {

struct DesignLevelRow {
    static constexpr TableName table{"design_level", "A row for each return period and reliability."};
    Number return_period{"return_period", Quantity::years, "return period of the flood"};
    Number reliability{"reliability", Quantity::number, "probability that the capacity exceeds the flood"};
    Number flow{"flow", Quantity::flow, "mean capacity that is so reliable"};
    Number level{"level", Quantity::length, "level of that capacity"};
    Number level_hydrologic{"level_hydrologic", Quantity::length, "the same, ignoring the capacity's spread"};
    Number depth_increase{"depth_increase", Quantity::number,
                          "fraction added to the depth of the flood's estimate"};
};

}  // namespace freeboard::inline analyses
