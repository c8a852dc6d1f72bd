#include "records/grdc.hpp"

#include <algorithm>

#include "records/stations.hpp"

namespace freeboard {

std::optional<Series> grdc_series_in(const Names& lines, const std::string& path,
                                     const RecordFormat& format) {
    const std::string_view station = after_label(lines, "# GRDC-No.:");
    if (station.empty()) {
        return std::nullopt;
    }
    choose_station({std::string(station)}, format.site, path);
    if (has_word(after_label(lines, "# Data Set Content:"), {"monthly"})) {
        throw InputError(path, 0, "holds monthly means, which say little of floods; download the daily file");
    }
    std::vector<TextTable::Row> rows;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (lines[i].starts_with('#') || lines[i].starts_with("YYYY") || trim(lines[i]).empty()) {
            continue;
        }
        const Names cells = split(lines[i], ';');
        if (cells.size() < 3) {
            throw InputError(path, static_cast<int>(i + 1),
                             "this is not a date, a time and a value between semicolons");
        }
        // Older files give the original value, the Centre's corrected one and a flag.
        const bool is_corrected = cells.size() >= 5 && parse_number(trim(cells[3])) >= 0;
        rows.push_back({static_cast<int>(i + 1),
                        {std::string(trim(cells[0])), std::string(trim(cells[is_corrected ? 3 : 2]))}});
    }
    // The Centre gives every flow in m3/s, and writes that unit in several encodings.
    return Series{"a daily file from the Global Runoff Data Centre", series_table(rows, "m3/s", path)};
}

}  // namespace freeboard
