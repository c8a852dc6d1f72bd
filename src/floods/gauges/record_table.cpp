#include "floods/gauges/record_table.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <set>

#include "floods/gauges/record_columns.hpp"
#include "floods/gauges/record_values.hpp"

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

DatedValues tabulated_values(TextTable table, RecordFormat format) {
    TextTable rows = of_one_quantity(std::move(table), format);
    return dated_values(rows, find_record_columns(rows, format.column), format);
}

Record tabulated_record(TextTable table, RecordFormat format) {
    TextTable rows = of_one_quantity(std::move(table), format);
    const RecordColumns layout = find_record_columns(rows, format.column);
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
    const auto warnings = remove_marks(rows, column);
    Record record = with_unit(yearly_record(rows, layout, years), unit_of_values(rows, column, format));
    record.warnings = warnings;
    record.layout = "yearly maxima in " + rows.column_name(column);
    refuse_undated_series(record);
    return record;
}

}  // namespace freeboard::inline floods
