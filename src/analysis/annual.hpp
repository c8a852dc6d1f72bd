#pragma once

#include <optional>

#include "analysis/analysis.hpp"
#include "analysis/dam_failure.hpp"

namespace freeboard {

struct AnnualInputs {
    Dam dam;
    FrequencyPointer flood;
    Distribution initial_level;
    std::optional<Wind> wind;
    FailureInputs failure;
    Sampling sampling;
    RandomStream stream{0};
    bool with_sensitivity = false;
};

/// A dam's yearly risk, as one work item.
AnalysisPointer make_annual(AnnualInputs inputs);

inline constexpr ColumnSpec annual_probability_column{"probability", Quantity::number,
                                                      "yearly probability of overtopping"};
const TableSpec& annual_table();

}  // namespace freeboard
