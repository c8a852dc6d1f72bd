#include "records/nrfa.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "frequency/record.hpp"
#include "records/stations.hpp"

namespace freeboard {

namespace {

/// The lines between a heading and its [END], as rows of cells.
std::vector<TextTable::Row> section(const Names& lines, std::string_view heading, const std::string& path) {
    std::vector<TextTable::Row> rows;
    auto line =
        std::ranges::find(lines, heading, [](std::string_view each) { return lower_case(trim(each)); });
    if (line == lines.end()) {
        return rows;
    }
    for (++line; line != lines.end(); ++line) {
        if (lower_case(trim(*line)) == "[end]") {
            return rows;
        }
        if (!trim(*line).empty()) {
            rows.push_back({static_cast<int>(line - lines.begin()) + 1, {}});
            std::ranges::transform(split(*line, ','), std::back_inserter(rows.back().cells),
                                   [](std::string_view cell) { return std::string(trim(cell)); });
        }
    }
    throw InputError(path, static_cast<int>(lines.size()),
                     "the file ends before its [END], so it may be cut short");
}

/// The Archive names a water year for the year in which it starts.
bool is_rejected(const Date& date, const std::vector<TextTable::Row>& spans) {
    const double year = water_year(date, 10) - 1;
    return std::ranges::any_of(spans, [&](const TextTable::Row& span) {
        for (std::size_t i = 0; i + 1 < span.cells.size(); i += 2) {
            if (parse_number(span.cells[i]) <= year && parse_number(span.cells[i + 1]) >= year) {
                return true;
            }
        }
        return false;
    });
}

Series yearly_maxima(const Names& lines, const std::string& path, const RecordFormat& format) {
    const auto station = section(lines, "[station number]", path);
    choose_station({station.empty() ? "" : station[0].cells[0]}, format.site, path);
    const bool levels = wants_levels(format, path);
    const auto spans = section(lines, "[am rejected]", path);
    std::vector<TextTable::Row> rows;
    std::vector<int> rejected;
    for (auto row : section(lines, "[am values]", path)) {
        row.cells.resize(3);
        const auto date = parse_date(row.cells[0]);
        if (date && is_rejected(*date, spans)) {
            rejected.push_back(water_year(*date, 10));
        } else {
            rows.push_back({row.line, {row.cells[0], row.cells[levels ? 2 : 1]}});
        }
    }
    Series series{"yearly maxima from the UK's National River Flow Archive",
                  series_table(rows, levels ? "m" : "m3/s", path)};
    if (!rejected.empty()) {
        series.warnings.push_back(fmt::format(
            "the Archive rejects the water years that end in {}, so they are left out", year_list(rejected)));
    }
    return series;
}

Series daily_values(const Names& lines, const std::string& path, const RecordFormat& format) {
    choose_station({std::string(after_label(lines, "station,id,"))}, format.site, path);
    std::vector<TextTable::Row> rows;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        // The lines that describe the station start with a word.
        if (Names cells = split(lines[i], ','); lines[i].find_first_of("0123456789") == 0) {
            cells.resize(2);
            rows.push_back({static_cast<int>(i + 1), {std::string(cells[0]), std::string(trim(cells[1]))}});
        }
    }
    return {"a series from the UK's National River Flow Archive",
            series_table(rows, std::string(after_label(lines, "dataType,units,")), path)};
}

}  // namespace

std::optional<Series> nrfa_series_in(const Names& lines, const std::string& path,
                                     const RecordFormat& format) {
    if (std::ranges::any_of(lines, [](std::string_view line) {
            return line.starts_with('[') && lower_case(trim(line)) == "[am values]";
        })) {
        return yearly_maxima(lines, path, format);
    }
    if (!after_label(lines, "dataType,units,").empty()) {
        return daily_values(lines, path, format);
    }
    return std::nullopt;
}

}  // namespace freeboard
