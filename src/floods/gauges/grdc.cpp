#include "floods/gauges/grdc.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "floods/gauges/agency_lines.hpp"
#include "floods/gauges/stations.hpp"
#include "input/tables/cell_number.hpp"

namespace freeboard::inline floods {

std::optional<Series> grdc_series_in(const Names& lines, const std::string& path,
                                     const RecordFormat& format) {
    const std::string station = after_label(lines, "# grdc-no.", path);
    if (station.empty()) {
        return std::nullopt;
    }
    choose_station({station}, format.site, path);
    if (has_word(after_label(lines, "# data set content", path), {"monthly"})) {
        throw InputError(path, 0, "holds monthly means, which say little of floods; download the daily file");
    }
    // The Centre gives every flow in m3/s, and writes that unit in several encodings.
    const std::string unit = "m3/s";
    check_choice(format, unit, path);
    // Older files give the original value, the Centre's corrected one and a flag.
    constexpr std::size_t most_cells = 5;
    std::vector<TextTable::Row> rows;
    std::size_t unfit = 0;
    std::size_t width = most_cells;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const auto row = cells_of(lines, i);
        if (lower_case(row.cells[0]).starts_with("yyyy")) {
            width = row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, ""));
            continue;
        }
        if (!holds_data(row, width, path) || row.cells[0] == "sep=") {
            continue;
        }
        if (row.cells.size() < 3) {
            throw InputError(path, row.line, "this is not a date, a time and a value between semicolons");
        }
        const bool is_older = row.cells.size() >= most_cells;
        const bool is_corrected = is_older && !unless_missing(row.cells[3]).empty();
        unfit += is_older && row.cells[4] == "99" ? 1 : 0;
        rows.push_back({row.line, {row.cells[0], row.cells[is_corrected ? 3 : 2]}});
    }
    Series series{"a daily file from the Global Runoff Data Centre",
                  series_table(std::move(rows), unit, path)};
    if (unfit > 0) {
        series.warnings.push_back(
            fmt::format("the provider advises against using {} (flag 99); each is used as it is",
                        counted(unfit, "value")));
    }
    return series;
}

}  // namespace freeboard::inline floods
