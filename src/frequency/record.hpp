#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/constants.hpp"
#include "freeboard/frequency/report.hpp"

namespace freeboard {

/// In these years, a peak between `lower` and `upper` would have been recorded.
struct Threshold {
    int first_year = 0;
    int last_year = 0;
    double lower = 0;
    double upper = infinity;
};

/// A gauge's yearly maxima, in the units of its file.
struct Record {
    std::string path;
    std::vector<Peak> peaks;
    std::vector<int> years_without_value;
    /// A later one overrides an earlier one.
    std::vector<Threshold> thresholds;
    std::vector<std::string> warnings;

    /// What kind of file it is, in words.
    std::string layout;
    /// The unit that the file states, or empty; and its size in SI, which is missing if the unit is not
    /// known.
    std::string unit;
    double unit_size = missing;
    bool is_daily = false;
    /// In square miles.
    std::optional<double> drainage_area;

    /// The values of the gauged years that are in use.
    std::vector<double> systematic_values() const;
    /// A stage with no flow is often a great flood, so a year without a value is never taken to be below one.
    std::map<int, Threshold> thresholds_by_year() const;
};

/// Throws InputError, with the lines, for a record that no curve can be fitted to.
void check_record(const Record& record);

/// Marks as historic the peaks of years in which an ordinary flood would have gone unrecorded.
void mark_historic_peaks(Record& record);

/// For historic peaks that no threshold covers, adds the least that their being known implies, and warns.
void assume_thresholds(Record& record);

/// "1901, 1905-1908".
std::string year_list(std::vector<int> years);

}  // namespace freeboard
