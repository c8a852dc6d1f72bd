// Reads a gauge's record from a file, and finds out which layout it has.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "floods/frequency/record.hpp"
#include "floods/gauges/record_format.hpp"
#include "input/tables/dates.hpp"
#include "input/tables/input_files.hpp"
#include "input/tables/stated_unit.hpp"

namespace freeboard::inline floods {

/// All of these throw InputError.

/// An agency's file, or a table of yearly maxima, intervals or daily values.
Record load_record(InputFiles& files, const std::string& path, const RecordFormat& format);

/// Nothing if the file states none.
std::optional<StatedUnit> unit_of(const Record& record);

/// A table of first year, last year, lower and optionally upper threshold. Those that state their unit are
/// converted to the record's, if its size in SI is given.
std::vector<Threshold> load_thresholds(InputFiles& files, const std::string& path,
                                       const TableOptions& options, std::optional<Quantity> quantity = {},
                                       double record_unit = missing);

/// The dates and values of a table. A missing value is NaN.
struct DatedValues {
    std::vector<Date> dates;
    std::vector<double> values;
    std::vector<int> lines;
    std::optional<StatedUnit> unit = {};
    std::vector<std::string> warnings = {};
};

/// A daily table, such as a reservoir's levels.
DatedValues load_dated_values(InputFiles& files, const std::string& path, const RecordFormat& format);

Record annual_maxima(const DatedValues& daily, const std::string& path, const RecordFormat& format);

}  // namespace freeboard::inline floods
