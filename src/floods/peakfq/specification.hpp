// Reads a specification file (.psf) of the USGS program PeakFQ, versions 7 and 8.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "floods/fitting/fit_options.hpp"

namespace freeboard::inline floods {

/// Flows are in the unit of the file of peaks, and 1E+20 has become infinite.
struct PeakfqStation {
    std::string id;
    int line = 0;
    std::vector<Threshold> thresholds = {};
    /// From `Peak` lines and then `Interval` lines, so that a later one overrides an earlier one.
    std::vector<Peak> overrides = {};
    /// From `BegYear` and `EndYear`, which count only where there are no thresholds.
    std::optional<int> first_year = {};
    std::optional<int> last_year = {};
    bool keeps_regulated = false;
    /// Its skew and its test of low outliers.
    FitOptions options = {};
    std::vector<std::string> warnings = {};
};

struct PeakfqFile {
    std::string path;
    /// The file of peaks as it is named, and the line that names it.
    std::string peaks_name;
    int peaks_line = 0;
    double confidence = 0.9;
    /// Whether it asks for floods rarer than 500 years.
    bool is_extended = false;
    std::vector<PeakfqStation> stations;
};

/// By its name.
bool is_peakfq_file(const std::string& path);

/// Throws InputError with every faulty line.
PeakfqFile parse_peakfq_file(std::string_view text, const std::string& path);

}  // namespace freeboard::inline floods
