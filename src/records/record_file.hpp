// Reads a gauge's record from a file, and finds out which layout it has.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "freeboard/study/table_options.hpp"
#include "frequency/record.hpp"
#include "tables/dates.hpp"
#include "tables/input_files.hpp"

namespace freeboard {

struct RecordFormat {
    /// Found from the table if empty.
    std::string column;
    DateOrder date_order = DateOrder::unknown;
    /// The water year's first month; the calendar's usual one if absent.
    std::optional<int> first_month;
    /// A daily series gives each year's largest mean over this many days.
    std::optional<int> days;
    int max_missing_days = 0;
    TableOptions table = {};
    /// For several records at once, some of which are USGS files.
    bool column_is_for_tables = false;
};

/// All of these throw InputError.

/// A USGS peak file (RDB or WATSTORE), or a table of yearly maxima, intervals or daily values.
Record load_record(InputFiles& files, const std::string& path, const RecordFormat& format);

/// A table of first year, last year, lower and optionally upper threshold.
std::vector<Threshold> load_thresholds(InputFiles& files, const std::string& path,
                                       const TableOptions& options);

/// The dates and values of a table. A missing value is NaN.
struct DatedValues {
    std::vector<Date> dates;
    std::vector<double> values;
    std::vector<int> lines;
};

/// A daily table, such as a reservoir's levels.
DatedValues load_dated_values(InputFiles& files, const std::string& path, const RecordFormat& format);

Record annual_maxima(const DatedValues& daily, const std::string& path, const RecordFormat& format);

}  // namespace freeboard
