#include "records/canada.hpp"

#include "records/stations.hpp"

namespace freeboard {

std::optional<Series> canadian_series_in(const TextTable& table, const RecordFormat& format) {
    const auto parameter = table.find_column("param");
    if (!parameter || !table.find_column("id")) {
        return std::nullopt;
    }
    const auto value = any_column(table, {"value", "max"});
    const auto date = table.find_column("date");
    const auto time = date ? date : table.find_column("year");
    if (!value || !time || (!date && table.find_column("value"))) {
        throw InputError(
            table.path(), table.header_line(),
            "of Environment Canada's layouts, download the daily Date-Data one or the yearly extremes");
    }
    const bool levels = wants_levels(format, table.path());
    const TextTable rows = rows_with(table, *parameter, levels ? "2" : "1");
    if (rows.rows().empty()) {
        throw InputError(table.path(), 0,
                         levels ? "has no water levels (PARAM 2)"
                                : "has no flows (PARAM 1); for its levels, set column (--column) to level");
    }
    return Series{levels ? "water levels from Environment Canada" : "flows from Environment Canada",
                  series_table(rows, *time, *value, levels ? "m" : "m3/s", date ? "date" : "year")};
}

}  // namespace freeboard
