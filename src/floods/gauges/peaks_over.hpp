#pragma once

#include <optional>

#include "floods/gauges/record_file.hpp"

namespace freeboard::inline floods {

struct FloodRule {
    /// In the series's unit.
    double threshold = 0;
    /// Two floods are one unless at least this many days at or below the threshold part them. Zero counts
    /// every day. If absent, it is chosen from the series.
    std::optional<int> separation;
};

/// The peaks of the separate floods in a daily series, or in a dated list of floods. Throws InputError.
Record peaks_over(const DatedValues& series, const std::string& path, const RecordFormat& format,
                  const FloodRule& rule);

}  // namespace freeboard::inline floods
