#include "records/bom.hpp"

#include <algorithm>

#include "records/stations.hpp"

namespace freeboard {

std::optional<Series> bom_series_in(const Names& lines, const std::string& path, const RecordFormat& format) {
    const auto header = std::ranges::find_if(lines, [](std::string_view line) {
        return line.starts_with('#') && header_key(line.substr(1)).starts_with("timestamp") &&
               has_word(line, {"value"}) && line.find_first_of(",;\t") != std::string_view::npos;
    });
    if (header == lines.end()) {
        return std::nullopt;
    }
    // A spreadsheet may have saved it with another delimiter.
    const char delimiter = (*header)[header->find_first_of(",;\t")];
    const auto field = [&](std::string_view label) {
        for (auto line = lines.begin(); line != header; ++line) {
            if (const Names cells = split(*line, delimiter);
                cells.size() > 1 && header_key(cells[0]) == label) {
                return std::string(trim(cells[1]));
            }
        }
        return std::string();
    };
    choose_station({field("#station_number")}, format.site, path);
    std::vector<TextTable::Row> rows;
    for (auto line = header + 1; line != lines.end(); ++line) {
        const int number = static_cast<int>(line - lines.begin()) + 1;
        const Names cells = split(*line, delimiter);
        if (line->starts_with('#')) {
            throw InputError(path, number, "a second series starts here; keep each in a file of its own");
        }
        if (!trim(*line).empty()) {
            rows.push_back(
                {number, {std::string(trim(cells[0])), std::string(cells.size() > 1 ? trim(cells[1]) : "")}});
        }
    }
    return Series{"a series from Australia's Bureau of Meteorology",
                  series_table(rows, field("#unit_symbol"), path)};
}

}  // namespace freeboard
