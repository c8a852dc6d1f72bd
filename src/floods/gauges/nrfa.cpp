#include "floods/gauges/nrfa.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <map>

#include "floods/frequency/record.hpp"
#include "floods/gauges/agency_lines.hpp"
#include "floods/gauges/stations.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/clock.hpp"

namespace freeboard::inline floods {

namespace {

using Rows = std::vector<TextTable::Row>;

bool is_heading(const Names& lines, std::size_t index, std::string_view heading) {
    return lines[index].find('[') != std::string_view::npos &&
           lower_case(cells_of(lines, index).cells[0]) == heading;
}

/// The rows between a heading and its [END]; nothing if there is no such heading.
std::optional<Rows> section(const Names& lines, std::string_view heading, const std::string& path) {
    std::optional<Rows> rows;
    bool is_open = false;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (is_heading(lines, i, heading)) {
            if (rows) {
                refuse_second_series(path, static_cast<int>(i) + 1);
            }
            rows.emplace();
            is_open = true;
        } else if (is_open && is_heading(lines, i, "[end]")) {
            is_open = false;
        } else if (is_open && rows && holds_data(cells_of(lines, i), 3, path)) {
            rows->push_back(cells_of(lines, i));
            rows->back().cells.resize(3);
        }
    }
    if (is_open) {
        throw InputError(path, static_cast<int>(lines.size()),
                         "the file ends before its [END], so it may be cut short");
    }
    return rows;
}

/// The Archive's days start at 09:00, so a peak early on 1 October ends the old water year, and is dated 30
/// September here. Where no time is given, a second peak in the new year shows it.
void move_early_october_peaks(Rows& rows) {
    std::map<int, int> peaks_by_year;
    for (const auto& row : rows) {
        ++peaks_by_year[water_year(parse_date(row.cells[0], DateOrder::day_first).value_or(Date{}), 10)];
    }
    for (auto& row : rows) {
        std::string& cell = row.cells[0];
        const Date date = parse_date(cell, DateOrder::day_first).value_or(Date{});
        if (date.month != 10 || date.day != 1) {
            continue;
        }
        const auto time = cell.find(':') == std::string::npos ? std::nullopt : parse_clock(cell);
        if (time ? time->seconds - time->zone.ahead < 9 * seconds_per_hour
                 : peaks_by_year[date.year + 1] > 1) {
            cell = fmt::format("{}-09-30", date.year);
        }
    }
}

/// The Archive names a water year for the year in which it starts.
bool is_rejected(const Date& date, const Rows& spans) {
    const double year = water_year(date, 10) - 1;
    return std::ranges::any_of(spans, [&](const TextTable::Row& span) {
        return parse_number(span.cells[0]) <= year && parse_number(span.cells[1]) >= year;
    });
}

Rows rejected_spans(const Names& lines, const std::string& path) {
    Rows spans = section(lines, "[am rejected]", path).value_or(Rows{});
    for (const auto& span : spans) {
        if (!parse_number(span.cells[0]) || !parse_number(span.cells[1]) || !span.cells[2].empty()) {
            throw InputError(path, span.line, "a rejected period needs its first and its last year");
        }
    }
    return spans;
}

Series yearly_maxima(Rows values, const Names& lines, const std::string& path, const RecordFormat& format) {
    const Rows station = section(lines, "[station number]", path).value_or(Rows{});
    choose_station({station.empty() ? "" : station[0].cells[0]}, format.site, path);
    for (const auto& row : section(lines, "[am details]", path).value_or(Rows{})) {
        if (header_key(row.cells[0]) == "year_type" && !has_word(row.cells[2], {"oct", "october"})) {
            throw InputError(path, row.line,
                             "the years must be water years that start in October; give other maxima as a "
                             "table of years and values");
        }
    }
    const bool levels = wants_levels(format, path);
    const Rows spans = rejected_spans(lines, path);
    move_early_october_peaks(values);
    Rows rows;
    std::vector<int> rejected;
    for (const auto& row : values) {
        const auto date = parse_date(row.cells[0], DateOrder::day_first);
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

Series dated_series(const Names& lines, const std::string& unit, const std::string& path,
                    const RecordFormat& format) {
    choose_station({after_label(lines, "station,id", path)}, format.site, path);
    check_choice(format, unit, path);
    const std::string type = after_label(lines, "datatype,id", path);
    if (has_word(type, {"gmf", "nmf", "gmr", "nmr", "cmr", "pot", "gauging"})) {
        throw InputError(
            path, 0,
            fmt::format("holds the Archive's series {}, which has neither daily values nor yearly maxima",
                        type));
    }
    Rows rows;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        // The lines that describe the station start with a word.
        if (auto row = cells_of(lines, i); is_digits(row.cells[0].substr(0, 1)) && holds_data(row, 3, path)) {
            row.cells.resize(3);
            if (is_cell_number(row.cells[2])) {
                throw InputError(
                    path, row.line,
                    "a number stands where a flag should; a number with a comma in it needs quotes");
            }
            const bool is_estimate = row.cells[2] == "E" && !row.cells[1].empty();
            rows.push_back({row.line, {row.cells[0], row.cells[1] + (is_estimate ? "e" : "")}});
        }
    }
    std::vector<std::string> warnings;
    if (has_word(type, {"amax"})) {
        move_early_october_peaks(rows);
        warnings.emplace_back("any years that the Archive rejects are kept; its .AM file lists them");
    }
    return {"a series from the UK's National River Flow Archive", series_table(std::move(rows), unit, path),
            warnings};
}

}  // namespace

std::optional<Series> nrfa_series_in(const Names& lines, const std::string& path,
                                     const RecordFormat& format) {
    if (auto values = section(lines, "[am values]", path)) {
        return yearly_maxima(std::move(*values), lines, path, format);
    }
    if (section(lines, "[pot values]", path)) {
        throw InputError(
            path, 0, "holds peaks over a threshold, and not one for each year; use the station's .AM file");
    }
    // A table of the user's own may have these headers too.
    const std::string unit = after_label(lines, "datatype,units", path);
    if (!unit.empty() && !after_label(lines, "station,id", path).empty()) {
        return dated_series(lines, unit, path, format);
    }
    return std::nullopt;
}

}  // namespace freeboard::inline floods
