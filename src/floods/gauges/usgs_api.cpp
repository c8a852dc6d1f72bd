#include "floods/gauges/usgs_api.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "floods/gauges/usgs_peak_list.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/columns.hpp"
#include "input/tables/stated_unit.hpp"

namespace freeboard::inline floods {

namespace {

constexpr std::array<std::string_view, 9> used_properties{"monitoring_location_id",
                                                          "parameter_code",
                                                          "statistic_id",
                                                          "unit_of_measure",
                                                          "time",
                                                          "water_year",
                                                          "peak_since",
                                                          "qualifier",
                                                          "value"};

/// The older files' code for each qualifier that affects a fit.
constexpr std::array<std::pair<std::string_view, char>, 10> peak_codes{{{"maxdailymean", '1'},
                                                                        {"estimated", '2'},
                                                                        {"damfailure", '3'},
                                                                        {"lessthan", '4'},
                                                                        {"unknownregulation", '5'},
                                                                        {"regulated", '6'},
                                                                        {"historic", '7'},
                                                                        {"greaterthan", '8'},
                                                                        {"urban", 'C'},
                                                                        {"opportunistic", 'O'}}};

bool is_from_api(const TextTable& table) {
    return table.find_column("monitoring_location_id") && table.find_column("parameter_code") &&
           table.find_column("value");
}

std::string cell_of(const TextTable& table, const TextTable::Row& row, std::string_view name) {
    const auto column = table.find_column(name);
    return column ? unless_missing(row.cells[*column]) : "";
}

bool holds_peaks(const TextTable& table) {
    return !cell_of(table, table.rows().front(), "water_year").empty();
}

/// The rows of flow, or of stage or else a lake's level. A spreadsheet may have dropped the codes' leading
/// zeros.
TextTable of_one_parameter(const TextTable& table, bool levels) {
    const std::size_t column = table.column("parameter_code");
    const auto codes = distinct_cells(table, column);
    for (const double wanted : levels ? std::vector<double>{62614, 62615, 62, 65} : std::vector<double>{60}) {
        if (const auto code = std::ranges::find(codes, std::optional(wanted),
                                                [](const std::string& each) { return parse_number(each); });
            code != codes.end()) {
            return rows_with(table, column, *code);
        }
    }
    throw InputError(
        table.path(), 0,
        fmt::format("has no {}, but only the parameters {}; set column (--column) to flow or level",
                    levels ? "levels" : "flows (parameter 00060)", join(Names(codes.begin(), codes.end()))));
}

/// The one cell that a column has throughout; empty if there is no such column.
std::string only_cell(const TextTable& table, std::string_view name) {
    const auto column = table.find_column(name);
    const auto cells = column ? distinct_cells(table, *column) : std::vector<std::string>{""};
    if (cells.size() > 1) {
        throw InputError(table.path(), 0,
                         fmt::format("mixes several values of {}: {}; download one of them", name,
                                     join(Names(cells.begin(), cells.end()))));
    }
    return cells.front();
}

/// The USGS may mark a flood as historic on the row of its flow alone.
void mark_historic_years(const TextTable& table, std::vector<TextTable::Row>& levels) {
    std::set<std::string> years;
    for (const auto& row : table.rows()) {
        if (has_word(cell_of(table, row, "qualifier"), {"historic"})) {
            years.insert(cell_of(table, row, "water_year"));
        }
    }
    for (auto& row : levels) {
        row.cells.emplace_back(years.contains(row.cells[0]) ? "historic" : "systematic");
    }
}

/// A year has two stages if its highest did not come with its peak flow.
TextTable without_lesser_stages(const TextTable& stages) {
    const auto is_lesser = [&](const TextTable::Row& row) {
        return has_word(cell_of(stages, row, "qualifier"), {"notmaxgh"});
    };
    std::set<std::string> years_with_highest;
    for (const auto& row : stages.rows()) {
        if (!is_lesser(row) && !cell_of(stages, row, "value").empty()) {
            years_with_highest.insert(cell_of(stages, row, "water_year"));
        }
    }
    return stages.without([&](const TextTable::Row& row) {
        return is_lesser(row) && years_with_highest.contains(cell_of(stages, row, "water_year"));
    });
}

/// A warning, if the values have any qualifiers.
std::vector<std::string> unapplied_qualifiers(const TextTable& values, bool historic_is_applied) {
    std::set<std::string> words;
    const auto column = values.find_column("qualifier");
    for (const std::string& cell : column ? distinct_cells(values, *column) : std::vector<std::string>{}) {
        // Python writes a list with brackets and quotes.
        std::string list = cell;
        std::ranges::replace_if(
            list, [](unsigned char letter) { return std::isalpha(letter) == 0 && letter != '_'; }, ' ');
        for (const auto word : split(list, ' ')) {
            if (!word.empty() && !has_word(word, {"na", "nan", "none", "null"}) &&
                !(historic_is_applied && has_word(word, {"historic"}))) {
                words.emplace(word);
            }
        }
    }
    if (words.empty()) {
        return {};
    }
    return {"values with these qualifiers are used as they are: " + join(Names(words.begin(), words.end()))};
}

std::string text_of(const nlohmann::json& value) {
    if (value.is_string()) {
        return value.get<std::string>();
    }
    if (!value.is_array()) {
        return value.is_number() ? value.dump() : "";
    }
    std::string list;
    for (const auto& item : value) {
        list.append(list.empty() ? 0 : 1, ',').append(item.is_string() ? item.get<std::string>() : "");
    }
    return list;
}

}  // namespace

std::optional<TextTable> usgs_json_table(std::string_view text, const std::string& path) {
    const auto start = text.find_first_not_of(" \t\r\n");
    if (start == std::string_view::npos || text[start] != '{') {
        return std::nullopt;
    }
    const auto document = nlohmann::json::parse(text, nullptr, false);
    if (!document.is_object() || !document.contains("features") || !document["features"].is_array()) {
        throw InputError(path, 0, "is not a whole JSON reply of the USGS Water Data API");
    }
    const auto leads_on = [](const nlohmann::json& link) {
        return link.contains("rel") && link["rel"] == "next";
    };
    if (document.contains("links") &&
        std::any_of(document["links"].begin(), document["links"].end(), leads_on)) {
        throw InputError(path, 0, "is only one page of the USGS's reply; ask again with a larger limit");
    }
    std::vector<TextTable::Row> rows{{1, {used_properties.begin(), used_properties.end()}}};
    for (const auto& feature : document["features"]) {
        TextTable::Row row{static_cast<int>(rows.size()), {}};
        for (const auto name : used_properties) {
            const bool has_it = feature.contains("properties") && feature["properties"].contains(name);
            row.cells.push_back(has_it ? text_of(feature["properties"][std::string(name)]) : "");
        }
        rows.push_back(row);
    }
    return TextTable(std::move(rows), path, '.', true);
}

std::string doubt_of_usgs_page(const TextTable& table) {
    constexpr std::array<std::size_t, 7> usual_limits{10, 100, 500, 1000, 5000, 10'000, 50'000};
    const std::size_t count = table.rows().size();
    if (std::ranges::count(usual_limits, count) == 0 || !is_from_api(table)) {
        return "";
    }
    std::string doubt = fmt::format(
        "the file has exactly {} rows, so it may be only one page of the USGS's reply; ask again with a "
        "larger limit, or for JSON",
        count);
    std::set<double> years;
    for (const auto& row : table.rows()) {
        years.insert(parse_number(cell_of(table, row, "water_year")).value_or(0));
    }
    // Ten is the API's own limit, and it sends its rows in no order.
    if (count == 10 && *years.rbegin() - *years.begin() >= 2 * static_cast<double>(count)) {
        throw InputError(table.path(), table.rows().back().line, doubt);
    }
    return doubt;
}

std::optional<Record> usgs_api_peaks_in(const TextTable& table, const RecordFormat& format) {
    if (!is_from_api(table) || !holds_peaks(table) || wants_levels(format, table.path())) {
        return std::nullopt;
    }
    const TextTable peaks = of_one_parameter(table, false);
    if (const std::string unit = only_cell(peaks, "unit_of_measure");
        !unit.empty() && !is_same_size(find_unit(Quantity::flow, unit).value_or(Unit{}).size,
                                       default_unit(Quantity::flow, UnitSystem::us).size)) {
        throw InputError(table.path(), 0,
                         fmt::format("gives its peaks in {}, but the USGS gives them in ft^3/s", unit));
    }
    const auto flows = peak_flows(peaks, peaks.column("value"));
    UsgsPeakList list(table.path());
    for (std::size_t i = 0; i < flows.size(); ++i) {
        const auto& row = peaks.rows()[i];
        std::string codes;
        for (const auto& [qualifier, code] : peak_codes) {
            codes.append(has_word(cell_of(peaks, row, "qualifier"), {qualifier}) ? 1 : 0, code);
        }
        // The water year is given even where the date is not known.
        list.add(row.line,
                 {cell_of(peaks, row, "water_year"), std::isnan(flows[i]) ? "" : fmt::format("{}", flows[i]),
                  codes, cell_of(peaks, row, "peak_since")});
    }
    return list.finish("peaks from the USGS Water Data API");
}

std::optional<Series> usgs_api_series_in(const TextTable& table, const RecordFormat& format) {
    if (!is_from_api(table)) {
        return std::nullopt;
    }
    const TextTable values =
        without_lesser_stages(of_one_parameter(table, wants_levels(format, table.path())));
    if (parse_number(only_cell(values, "statistic_id")) == 2) {
        throw InputError(table.path(), values.rows().front().line,
                         "these are daily minima (statistic 00002), which say little of floods; download the "
                         "daily maxima (00001) or means (00003)");
    }
    const bool yearly = holds_peaks(values);
    auto rows = series_rows(values, values.column(yearly ? "water_year" : "time"), values.column("value"));
    if (yearly) {
        mark_historic_years(table, rows);
    }
    return Series{"a series from the USGS Water Data API",
                  series_table(std::move(rows), only_cell(values, "unit_of_measure"), table.path(),
                               yearly ? "year" : "date"),
                  unapplied_qualifiers(values, yearly)};
}

}  // namespace freeboard::inline floods
