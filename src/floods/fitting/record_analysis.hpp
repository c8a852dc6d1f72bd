// Takes a record through its tests and its fits.
#pragma once

#include <vector>

#include "floods/fitting/candidate.hpp"

namespace freeboard::inline floods {

struct RecordAnalysis {
    /// The values are means or totals over this many whole days; zero if they are peaks.
    int days = 0;
    /// Without quantiles, which need each fit's uncertainty.
    FrequencyReport report;
    /// One for each of the report's fits.
    std::vector<FittedPointer> curves;
    /// Whether the program had a choice of family or method to make.
    bool was_chosen = false;
    /// For `fit`. A study states a ceiling in its own units, whatever the curve's source.
    std::string ceiling_warning;
};

/// Throws InputError if the record is unsound, the options conflict, or nothing can be fitted.
RecordAnalysis analyse_record(Record record, const FitOptions& options);

[[noreturn]] void throw_nothing_fits(const std::string& path, const std::vector<FailedFit>& failed);

}  // namespace freeboard::inline floods
