#include "floods/gauges/record_columns.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "floods/gauges/stations.hpp"
#include "input/tables/columns.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline floods {

namespace {

using Column = std::optional<std::size_t>;

constexpr int longest_history = 50000;

/// "1990", or "1990-91" and "1990/1991", which are named for their second year.
std::optional<int> parse_year(std::string_view text) {
    // A spreadsheet or pandas may turn a year into its first day.
    if (const Date date = text.size() >= 8 ? parse_date(text).value_or(Date{}) : Date{};
        date.month == 1 && date.day == 1) {
        return date.year;
    }
    text.remove_prefix(text.starts_with("WY") ? std::min(text.find_first_not_of("WY "), text.size()) : 0);
    const auto first = take_number(text);
    if (!first || *first != std::floor(*first) || std::abs(*first) > longest_history) {
        return std::nullopt;
    }
    const int year = static_cast<int>(*first);
    if (text.empty()) {
        return year;
    }
    text = trim(text);
    const std::size_t dash = text.starts_with("–") ? std::string_view("–").size() : 1;
    const auto second =
        dash > 1 || text.find_first_of("-/") == 0 ? parse_number(text.substr(dash)) : std::nullopt;
    return second == year + 1 || second == (year + 1) % 100 ? std::optional(year + 1) : std::nullopt;
}

std::size_t count_years(const TextTable& table, std::size_t column) {
    return static_cast<std::size_t>(std::ranges::count_if(table.rows(), [=](const auto& row) {
        const int year = parse_year(row.cells[column]).value_or(0);
        return year >= 1000 && year <= 2200;
    }));
}

/// Such as 1990-91. Most cells will do, so that the others are refused and not read as further years.
bool holds_seasons(const TextTable& table, std::size_t column) {
    return !table.is_numeric(column) && 2 * count_years(table, column) > table.rows().size() &&
           parse_date(table.rows().front().cells[column]).value_or(Date{}).day == 0;
}

/// A column of flows with many odd cells is still the one, so that its faults are reported and no other is
/// taken.
bool may_hold_values(const TextTable& table, std::size_t column) {
    const std::string& header = table.header()[column];
    if (has_word(header, {"timestep", "ordinate", "index", "row", "id", "no", "time", "rank", "cd", "code",
                          "flag", "quality"}) ||
        std::ranges::count(Names{"month", "mon", "mnth", "mo", "day", "hour"}, header_key(header)) > 0 ||
        column == station_column(table)) {
        return false;
    }
    const auto has_digit = [&](const TextTable::Row& row) {
        return row.cells[column].find_first_of("0123456789") != std::string::npos;
    };
    return table.is_numeric(column) ||
           (has_word(header, {"flow", "discharge", "q"}) && std::ranges::any_of(table.rows(), has_digit));
}

}  // namespace

RecordColumns find_record_columns(const TextTable& table, const std::string& chosen) {
    RecordColumns layout;
    layout.value = chosen.empty() ? Column{} : table.column(chosen);
    const auto parts = date_columns(table);
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < table.header().size(); ++i) {
        const std::string key = header_key(table.header()[i]);
        if (layout.value == i || (parts && parts->month == i)) {
            continue;
        }
        if (!layout.year &&
            (has_word(key, {"year", "wateryear", "wy", "yr", "yyyy", "سال"}) || holds_seasons(table, i))) {
            layout.year = i;
        } else if (!layout.date && (has_word(key, {"date", "datetime"}) || holds_dates(table, i) ||
                                    (parts && parts->day == i))) {
            layout.date = i;
        } else if (key == "kind") {
            layout.kind = i;
        } else if (key.starts_with("lower") || key.starts_with("upper")) {
            (key.starts_with("lower") ? layout.lower : layout.upper) = i;
        } else if (may_hold_values(table, i)) {
            others.push_back(i);
        }
    }
    const bool has_values = layout.value || (layout.lower && layout.upper);
    if (!layout.year && !layout.date && others.size() > (has_values ? 0U : 1U) &&
        count_years(table, others[0]) == table.rows().size()) {
        layout.year = others[0];
        others.erase(others.begin());
    }
    if (!has_values) {
        if (others.size() != 1) {
            Names names;
            std::ranges::transform(others, std::back_inserter(names),
                                   [&](std::size_t i) { return std::string_view(table.header()[i]); });
            throw InputError(
                table.path(), table.header_line(),
                others.empty()
                    ? "there is no column of values; give them as plain numbers, under a header such as Flow"
                    : "several columns could be the values; choose one with column (--column): " +
                          join(names));
        }
        layout.value = others[0];
    }
    return layout;
}

std::vector<int> read_years(const TextTable& table, std::size_t column) {
    std::vector<int> years;
    for (const auto& row : table.rows()) {
        const auto year = parse_year(row.cells[column]);
        if (!year) {
            throw InputError(
                table.path(), row.line,
                fmt::format("\"{}\" is not a year; write it as 1990 or 1990-91, or delete the row",
                            row.cells[column]));
        }
        years.push_back(*year);
    }
    return years;
}

}  // namespace freeboard::inline floods
