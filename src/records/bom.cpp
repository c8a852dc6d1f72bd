#include "records/bom.hpp"

#include <algorithm>

#include "records/stations.hpp"

namespace freeboard {

std::optional<Series> bom_series_in(const Names& lines, const std::string& path, const RecordFormat& format) {
    const auto header = std::ranges::find_if(
        lines, [](std::string_view line) { return line.starts_with("#Timestamp,Value"); });
    if (header == lines.end()) {
        return std::nullopt;
    }
    const auto field = [&](std::string_view label) {
        return std::string(split(after_label(lines, label), ',').front());
    };
    choose_station({field("#Station Number,")}, format.site, path);
    std::vector<TextTable::Row> rows;
    for (auto line = header + 1; line != lines.end(); ++line) {
        const int number = static_cast<int>(line - lines.begin()) + 1;
        const Names cells = split(*line, ',');
        if (line->starts_with('#')) {
            throw InputError(path, number, "a second series starts here; keep each in a file of its own");
        }
        if (!trim(*line).empty()) {
            rows.push_back(
                {number, {std::string(cells[0]), std::string(cells.size() > 1 ? trim(cells[1]) : "")}});
        }
    }
    return Series{"a series from Australia's Bureau of Meteorology",
                  series_table(rows, field("#Unit Symbol,"), path)};
}

}  // namespace freeboard
