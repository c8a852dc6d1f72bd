#include "floods/gauges/record_table.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <set>

#include "floods/gauges/record_columns.hpp"
#include "floods/gauges/record_values.hpp"
#include "input/tables/columns.hpp"

namespace freeboard::inline floods {

namespace {

/// Daily if the rows are several to a month, in whatever order.
bool is_daily(const std::vector<Date>& dates) {
    std::set<std::pair<int, int>> months;
    for (const Date& date : dates) {
        months.emplace(date.year, date.month);
    }
    return 2 * months.size() < dates.size();
}

bool is_historic(const TextTable& table, const TextTable::Row& row, const RecordColumns& layout) {
    const std::string kind = layout.kind ? lower_case(row.cells[*layout.kind]) : "";
    if (!kind.empty() && kind != "systematic" && kind != "historic") {
        throw InputError(table.path(), row.line,
                         fmt::format("the kind must be systematic or historic, but is \"{}\"", kind));
    }
    return kind == "historic";
}

Record yearly_record(const TextTable& table, const RecordColumns& layout, const std::vector<int>& years) {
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

DatedValues dated_values(TextTable& table, const RecordColumns& layout, const RecordFormat& format) {
    if (!layout.date || !layout.value) {
        throw InputError(table.path(), table.header_line(),
                         "a daily series needs a column of dates and one of values");
    }
    DatedValues dated{read_dates(table, *layout.date, format.date_order),
                      {},
                      {},
                      unit_of_values(table, *layout.value, format)};
    dated.warnings = remove_marks(table, *layout.value);
    dated.values = table.numbers(*layout.value);
    std::ranges::transform(table.rows(), std::back_inserter(dated.lines), &TextTable::Row::line);
    return dated;
}

/// The only column of numbers need not be of floods. Naming it says that it is wanted all the same.
void refuse_other_statistic(const TextTable& table, std::size_t column, bool are_days) {
    const std::string& header = table.header()[column];
    const bool is_low = has_word(header, {"min", "minimum", "minima", "lowest", "low", "00002"});
    const bool is_mean = !are_days && has_word(header, {"mean", "average", "avg", "median"});
    if ((is_low || is_mean) && !has_word(header, {"max", "maximum", "peak", "largest", "highest", "sea"})) {
        throw InputError(
            table.path(), table.header_line(),
            fmt::format("the {} seems to hold {}, and not floods; give each year's largest value, "
                        "or name it with column (--column) if it is the one to fit",
                        table.column_name(column), is_low ? "minima" : "means"));
    }
}

/// The record's rows, which may end before those of a table beside them.
TextTable rows_of_record(TextTable table, const RecordColumns& layout) {
    std::vector<std::size_t> columns;
    for (const auto& column : {layout.year, layout.date, layout.lower, layout.upper, layout.value}) {
        if (column) {
            columns.push_back(*column);
        }
    }
    return without_empty_tail(std::move(table), columns);
}

Record with_unit(Record record, const std::optional<StatedUnit>& unit) {
    if (unit) {
        record.unit = unit->text;
        record.unit_size = unit->size;
    }
    return record;
}

}  // namespace

DatedValues tabulated_values(TextTable table, RecordFormat format) {
    TextTable rows = of_one_quantity(std::move(table), format);
    return dated_values(rows, find_record_columns(rows, format.column), format);
}

Record tabulated_record(TextTable table, RecordFormat format) {
    TextTable rows = of_one_quantity(std::move(table), format);
    const RecordColumns layout = find_record_columns(rows, format.column);
    rows = rows_of_record(std::move(rows), layout);
    const std::size_t column = layout.value ? *layout.value : layout.lower.value();
    std::vector<int> years = layout.year ? read_years(rows, *layout.year) : std::vector<int>{};
    const bool years_repeat = 2 * std::set(years.begin(), years.end()).size() < years.size();
    const bool needs_dates = layout.date && (!layout.year || years_repeat);
    const auto dates = needs_dates ? read_dates(rows, *layout.date, format.date_order) : std::vector<Date>{};
    if (format.column.empty()) {
        refuse_other_statistic(rows, column, is_daily(dates));
    }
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
    if (3 * std::set(years.begin(), years.end()).size() < years.size()) {
        throw InputError(
            rows.path(), rows.rows().front().line,
            "the years are repeated, as in a monthly series, but the rows are not daily; give each "
            "year's largest value, or daily values with their dates");
    }
    const auto warnings = remove_marks(rows, column);
    Record record = with_unit(yearly_record(rows, layout, years), unit_of_values(rows, column, format));
    record.warnings = warnings;
    record.has_daily_maxima = has_word(rows.header()[column], {"daily"});
    set_months(record, rows, layout.date, format.date_order);
    record.layout = "yearly maxima in " + rows.column_name(column);
    if (years.empty()) {
        check_undated_record(rows, column, record);
    }
    return record;
}

}  // namespace freeboard::inline floods
