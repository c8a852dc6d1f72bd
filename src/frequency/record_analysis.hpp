#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frequency/fitted_curve.hpp"
#include "frequency/outliers.hpp"

namespace freeboard {

/// In the record's units. What is absent is chosen from the record.
struct FitOptions {
    /// A family, "auto" or "all".
    std::string distribution = "auto";
    std::optional<FitMethod> method;
    std::optional<LowOutlierTest> low_outliers;
    double low_threshold = 0;
    std::optional<RegionalSkew> regional_skew;
    std::optional<double> pmf;
    std::optional<std::size_t> replicate_count;
    RandomStream stream{1};
    /// The size in SI of the record's unit. Curves give SI, and the report does not.
    double unit = 1;
};

struct RecordAnalysis {
    /// Without quantiles, which need the bootstrap.
    FrequencyReport report;
    /// One for each of the report's fits.
    std::vector<FittedCurve::Origin> curves;
    /// Whether the program had a choice of family or method to make.
    bool was_chosen = false;
};

/// Throws InputError if the record is unsound, the options conflict, or nothing can be fitted.
RecordAnalysis analyse_record(Record record, const FitOptions& options);

/// The report with every fit's quantiles. A fit whose uncertainty cannot be found moves to the failures.
FrequencyReport with_quantiles(const RecordAnalysis& analysis, const std::vector<double>& return_periods);

}  // namespace freeboard
