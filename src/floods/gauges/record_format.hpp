// What the user says of a record that the file does not show.
#pragma once

#include <optional>
#include <string>

#include "core/units.hpp"
#include "freeboard/tables/table_options.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline floods {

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
    /// The station, where the file has several.
    std::string site = {};
    /// What the values must be. Without it they are kept in the file's own unit.
    std::optional<Quantity> quantity = {};
};

}  // namespace freeboard::inline floods
