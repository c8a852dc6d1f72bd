#include "records/record_table.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "records/stations.hpp"
#include "tables/cell_number.hpp"

namespace freeboard {

namespace {

using Column = std::optional<std::size_t>;

constexpr int longest_history = 50000;

/// What each column of a record's table is.
struct Layout {
    Column year, date, kind, lower, upper, value;
};

bool holds_dates(const TextTable& table, std::size_t column) {
    const auto& rows = table.rows();
    const std::size_t looked_at = std::min<std::size_t>(rows.size(), 20);
    const auto dates =
        std::count_if(rows.begin(), rows.begin() + static_cast<long>(looked_at), [=](const auto& row) {
            const std::string& cell = row.cells[column];
            // A date with a two-digit year must be refused, and not passed over.
            const bool has_three_parts =
                std::ranges::any_of(std::string_view("/-."),
                                    [&](char mark) { return std::ranges::count(cell, mark) == 2; }) &&
                cell.size() <= 9 && cell.find_first_of("0123456789") == 0;
            return !is_cell_number(cell) && (has_three_parts || parse_date(cell).value_or(Date{}).month > 0);
        });
    return 2 * static_cast<std::size_t>(dates) > looked_at;
}

/// "1990", or "1990-91" and "1990/1991", which are named for their second year.
std::optional<int> parse_year(std::string_view text) {
    const auto first = take_number(text);
    if (!first || *first != std::floor(*first) || std::abs(*first) > longest_history) {
        return std::nullopt;
    }
    const int year = static_cast<int>(*first);
    if (text.empty()) {
        return year;
    }
    const auto second = text.find_first_of("-/") == 0 ? parse_number(text.substr(1)) : std::nullopt;
    return second == year + 1 || second == (year + 1) % 100 ? std::optional(year + 1) : std::nullopt;
}

bool holds_years(const TextTable& table, std::size_t column) {
    return std::ranges::all_of(table.rows(), [=](const auto& row) {
        const int year = parse_year(row.cells[column]).value_or(0);
        return year >= 1000 && year <= 2200;
    });
}

/// A column of flows with many odd cells is still the one, so that its faults are reported and no other is
/// taken.
bool may_hold_values(const TextTable& table, std::size_t column) {
    const std::string& header = table.header()[column];
    if (has_word(header, {"timestep", "ordinate", "index", "row", "id", "no", "time", "rank", "cd", "code",
                          "flag", "quality"}) ||
        column == station_column(table)) {
        return false;
    }
    const auto has_digit = [&](const TextTable::Row& row) {
        return row.cells[column].find_first_of("0123456789") != std::string::npos;
    };
    return table.is_numeric(column) ||
           (has_word(header, {"flow", "discharge", "q"}) && std::ranges::any_of(table.rows(), has_digit));
}

Layout find_layout(const TextTable& table, const std::string& chosen) {
    Layout layout;
    layout.value = chosen.empty() ? Column{} : table.column(chosen);
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < table.header().size(); ++i) {
        const std::string key = header_key(table.header()[i]);
        if (layout.value == i) {
            continue;
        }
        if (!layout.year && (has_word(key, {"year", "wateryear", "wy", "yr", "سال"}) ||
                             (!table.is_numeric(i) && holds_years(table, i)))) {
            layout.year = i;
        } else if (!layout.date && (has_word(key, {"date", "datetime"}) || holds_dates(table, i))) {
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
        holds_years(table, others[0])) {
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
                others.empty() ? "there is no column of values"
                               : "several columns could be the values; choose one with column (--column): " +
                                     join(names));
        }
        layout.value = others[0];
    }
    return layout;
}

/// Daily if the rows are several to a month, in whatever order.
bool is_daily(const std::vector<Date>& dates) {
    std::set<std::pair<int, int>> months;
    for (const Date& date : dates) {
        months.emplace(date.year, date.month);
    }
    return 2 * months.size() < dates.size();
}

bool is_historic(const TextTable& table, const TextTable::Row& row, const Layout& layout) {
    const std::string kind = layout.kind ? lower_case(row.cells[*layout.kind]) : "";
    if (!kind.empty() && kind != "systematic" && kind != "historic") {
        throw InputError(table.path(), row.line,
                         fmt::format("the kind must be systematic or historic, but is \"{}\"", kind));
    }
    return kind == "historic";
}

Record yearly_record(const TextTable& table, const Layout& layout, const std::vector<int>& years) {
    Record record;
    record.path = table.path();
    const auto lower = table.numbers(layout.value ? *layout.value : layout.lower.value());
    const auto upper = layout.value ? lower : table.numbers(layout.upper.value(), true);
    for (std::size_t i = 0; i < lower.size(); ++i) {
        const auto& row = table.rows()[i];
        if (std::isnan(lower[i]) != std::isnan(upper[i])) {
            throw InputError(table.path(), row.line,
                             "an interval needs both ends; write 0 or inf for an open one");
        }
        const auto year = years.empty() ? std::nullopt : std::optional(years[i]);
        if (!std::isnan(lower[i])) {
            const double value = std::isinf(upper[i]) ? lower[i] : (lower[i] + upper[i]) / 2;
            record.peaks.push_back(
                {year, value, lower[i], upper[i], is_historic(table, row, layout), false, "", row.line});
        } else if (year) {
            record.years_without_value.push_back(*year);
        }
    }
    return record;
}

/// A table in long form names each row's quantity or unit in a column.
TextTable of_one_quantity(const TextTable& table, RecordFormat& format) {
    const auto column = any_column(table, {"parameter", "param", "variable", "quantity", "measure"});
    const auto names = column ? distinct_cells(table, *column) : std::vector<std::string>{};
    if (const auto named = std::ranges::find(names, header_key(format.column), header_key);
        named != names.end() && !format.column.empty()) {
        format.column.clear();
        return rows_with(table, column.value(), *named);
    }
    if (names.size() > 1) {
        throw InputError(table.path(), table.header_line(),
                         "the rows hold several quantities; choose one with column (--column): " +
                             join(Names(names.begin(), names.end())));
    }
    return table;
}

std::optional<StatedUnit> unit_of_values(const TextTable& table, std::size_t column,
                                         const RecordFormat& format) {
    const auto unit_column = any_column(table, {"unit", "units", "uom", "unit_of_measure"});
    auto units = unit_column ? distinct_cells(table, *unit_column) : std::vector<std::string>{};
    std::erase(units, "");
    if (units.size() > 1) {
        throw InputError(table.path(), table.header_line(),
                         "the rows are in several units: " + join(Names(units.begin(), units.end())));
    }
    if (!format.quantity) {
        return std::nullopt;
    }
    // The USGS names a column for its parameter's code.
    if (has_word(table.header()[column], {"00060"})) {
        units = {"cfs"};
    } else if (has_word(table.header()[column], {"00065", "00062", "62614", "62615"})) {
        units = {"ft"};
    }
    auto in_header = stated_unit(table, column, *format.quantity);
    if (units.empty()) {
        return in_header;
    }
    const auto unit = find_unit(*format.quantity, units[0]);
    if ((!unit && is_any_unit(units[0])) ||
        (unit && in_header && !std::isnan(in_header->size) && !is_same_size(unit->size, in_header->size))) {
        throw InputError(table.path(), table.header_line(),
                         fmt::format("the {} is in {}, which does not suit its header or its use",
                                     table.column_name(column), units[0]));
    }
    return StatedUnit{units[0], unit ? unit->size : missing};
}

/// The table with nothing in place of each missing mark, and no flags.
TextTable without_marks(const TextTable& table, std::size_t column, std::vector<std::string>& warnings) {
    std::set<std::string> marks;
    std::size_t flagged = 0;
    TextTable plain = table.rewritten(column, [&](const std::string& cell) {
        if (is_missing_mark(cell)) {
            marks.insert(cell);
            return std::string();
        }
        flagged += without_flag(cell) == cell ? 0 : 1;
        return std::string(without_flag(cell));
    });
    if (!marks.empty()) {
        warnings.push_back(fmt::format("these marks are taken as missing values: {}",
                                       join(Names(marks.begin(), marks.end()))));
    }
    if (flagged > 0) {
        warnings.push_back(
            fmt::format("a flag, such as e for estimated, stands beside {}; each is used as it is",
                        counted(flagged, "value")));
    }
    return plain;
}

DatedValues dated_values(const TextTable& table, const Layout& layout, const RecordFormat& format) {
    if (!layout.date || !layout.value) {
        throw InputError(table.path(), table.header_line(),
                         "a daily series needs a column of dates and one of values");
    }
    DatedValues dated{read_dates(table, *layout.date, format.date_order),
                      {},
                      {},
                      unit_of_values(table, *layout.value, format)};
    dated.values = without_marks(table, *layout.value, dated.warnings).numbers(*layout.value);
    std::ranges::transform(table.rows(), std::back_inserter(dated.lines), &TextTable::Row::line);
    return dated;
}

/// One year's peak says little of the next, but one day's flow says much. A ranked list is neither.
void refuse_undated_series(const Record& record) {
    constexpr std::size_t longest_usual_record = 150;
    const auto& peaks = record.peaks;
    if (peaks.size() <= longest_usual_record || peaks[0].year ||
        std::ranges::is_sorted(peaks, {}, &Peak::value) ||
        std::ranges::is_sorted(peaks, std::greater{}, &Peak::value)) {
        return;
    }
    auto values = record.systematic_values();
    std::ranges::sort(values);
    const double median = values.empty() ? 0 : values[values.size() / 2];
    std::size_t crossings = 0;
    for (std::size_t i = 1; i < peaks.size(); ++i) {
        crossings += (peaks[i].value > median) == (peaks[i - 1].value > median) ? 0 : 1;
    }
    // Independent values cross their median every second step.
    if (median > values.front() && 4 * crossings < peaks.size()) {
        throw InputError(record.path, 0,
                         "has no years or dates, and its values follow each other like a daily series; add a "
                         "column of dates, or of years if they are yearly peaks");
    }
}

Record with_unit(Record record, const std::optional<StatedUnit>& unit) {
    if (unit) {
        record.unit = unit->text;
        record.unit_size = unit->size;
    }
    return record;
}

}  // namespace

std::vector<int> read_years(const TextTable& table, std::size_t column) {
    std::vector<int> years;
    for (const auto& [line, cells, typed] : table.rows()) {
        const auto year = parse_year(cells[column]);
        if (!year) {
            throw InputError(table.path(), line, fmt::format("\"{}\" is not a year", cells[column]));
        }
        years.push_back(*year);
    }
    return years;
}

DatedValues tabulated_values(const TextTable& table, const RecordFormat& format) {
    RecordFormat rest = format;
    const TextTable rows = of_one_quantity(table, rest);
    return dated_values(rows, find_layout(rows, rest.column), rest);
}

Record tabulated_record(const TextTable& table, RecordFormat format) {
    const TextTable rows = of_one_quantity(table, format);
    const Layout layout = find_layout(rows, format.column);
    const std::size_t column = layout.value ? *layout.value : layout.lower.value();
    std::vector<int> years = layout.year ? read_years(rows, *layout.year) : std::vector<int>{};
    const bool years_repeat = 2 * std::set(years.begin(), years.end()).size() < years.size();
    const bool needs_dates = layout.date && (!layout.year || years_repeat);
    const auto dates = needs_dates ? read_dates(rows, *layout.date, format.date_order) : std::vector<Date>{};
    if (is_daily(dates)) {
        const DatedValues daily = dated_values(rows, layout, format);
        Record record = with_unit(annual_maxima(daily, rows.path(), format), daily.unit);
        record.warnings.insert(record.warnings.begin(), daily.warnings.begin(), daily.warnings.end());
        record.is_daily = true;
        record.layout = "daily values in " + rows.column_name(column);
        return record;
    }
    for (std::size_t i = years.size(); i < dates.size(); ++i) {
        years.push_back(water_year(
            dates[i], format.first_month.value_or(Calendar(dates.back().year).usual_first_month())));
    }
    std::vector<std::string> warnings;
    Record record = with_unit(yearly_record(without_marks(rows, column, warnings), layout, years),
                              unit_of_values(rows, column, format));
    record.warnings = warnings;
    record.layout = "yearly maxima in " + rows.column_name(column);
    refuse_undated_series(record);
    return record;
}

}  // namespace freeboard
