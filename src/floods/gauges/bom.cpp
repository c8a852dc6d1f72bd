#include "floods/gauges/bom.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "floods/gauges/agency_lines.hpp"
#include "floods/gauges/stations.hpp"

namespace freeboard::inline floods {

namespace {

bool is_header(std::string_view line) {
    const auto mark = line.find('#');
    return mark != std::string_view::npos && has_word(line.substr(mark, 11), {"timestamp"}) &&
           has_word(line, {"value"});
}

/// A year's mean or a day's lowest flow would pass for its peak.
void refuse_other_series(const Names& lines, const std::string& name, const std::string& path) {
    const auto has = [lower = lower_case(name)](std::string_view part) {
        return lower.find(part) != std::string::npos;
    };
    if (((has("monthly") || has("yearly")) && !has("max")) || has("lymin") ||
        has_word(name, {"min", "minimum"})) {
        const auto line = std::ranges::find_if(
            lines, [&](std::string_view each) { return each.find(name) != std::string_view::npos; });
        throw InputError(path, static_cast<int>(line - lines.begin()) + 1,
                         fmt::format("the series {} holds minima or long means, which say little of floods; "
                                     "download the daily maxima or means",
                                     name));
    }
}

}  // namespace

std::optional<Series> bom_series_in(const Names& lines, const std::string& path, const RecordFormat& format) {
    const auto header = static_cast<std::size_t>(std::ranges::find_if(lines, is_header) - lines.begin());
    if (header == lines.size()) {
        return std::nullopt;
    }
    // The web site and the web service label the same things differently.
    const auto field = [&](std::string_view on_site, std::string_view in_service) {
        const std::string value = after_label(lines, on_site, path);
        return value.empty() ? after_label(lines, in_service, path) : value;
    };
    choose_station({field("#station number", "#station_no")}, format.site, path);
    refuse_other_series(lines, field("#timeseries name", "#ts_name"), path);
    const std::string unit = field("#unit symbol", "#ts_unitsymbol");
    check_choice(format, unit, path);
    const auto names = cells_of(lines, header).cells;
    const auto place = [&](std::string_view name) {
        return static_cast<std::size_t>(std::ranges::find(names, name, header_key) - names.begin());
    };
    const std::size_t value = place("value") < names.size() ? place("value") : 1;
    const std::size_t time = place("#timestamp") < names.size() ? place("#timestamp") : 0;
    const std::size_t quality = place("quality_code");
    std::vector<TextTable::Row> rows;
    std::size_t unfit = 0;
    for (std::size_t i = header + 1; i < lines.size(); ++i) {
        auto row = cells_of(lines, i);
        if (is_header(lines[i])) {
            refuse_second_series(path, row.line);
        }
        if (holds_data(row, names.size(), path)) {
            row.cells.resize(names.size() + 1);
            unfit += row.cells[quality] == "210" && !row.cells[value].empty() ? 1 : 0;
            rows.push_back({row.line, {row.cells[time], row.cells[value]}});
        }
    }
    Series series{"a series from Australia's Bureau of Meteorology",
                  series_table(std::move(rows), unit, path)};
    if (unit.empty()) {
        series.warnings.emplace_back(
            "the file has no line \"#Unit Symbol\", so check the unit of its values");
    }
    if (unfit > 0) {
        series.warnings.push_back(
            fmt::format("the Bureau marks {} as not of release quality (code 210); each is used as it is",
                        counted(unfit, "value")));
    }
    return series;
}

}  // namespace freeboard::inline floods
