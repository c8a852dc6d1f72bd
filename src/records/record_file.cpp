#include "records/record_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "records/usgs_rdb.hpp"
#include "records/watstore.hpp"
#include "tables/cell_number.hpp"
#include "tables/decode.hpp"
#include "tables/table_file.hpp"
#include "tables/workbook.hpp"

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
            return !is_cell_number(row.cells[column]) &&
                   parse_date(row.cells[column]).value_or(Date{}).month > 0;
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
        } else if (table.is_numeric(i) &&
                   !has_word(key, {"timestep", "ordinate", "index", "row", "id", "no", "time", "rank"})) {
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

DatedValues dated_values(const TextTable& table, const Layout& layout, const RecordFormat& format) {
    if (!layout.date || !layout.value) {
        throw InputError(table.path(), table.header_line(),
                         "a daily series needs a column of dates and one of values");
    }
    DatedValues dated{read_dates(table, *layout.date, format.date_order), table.numbers(*layout.value), {}};
    std::ranges::transform(table.rows(), std::back_inserter(dated.lines), &TextTable::Row::line);
    return dated;
}

/// Daily if most rows share their month with the row before.
bool is_daily(const std::vector<Date>& dates) {
    std::size_t close = 0;
    for (std::size_t i = 1; i < dates.size(); ++i) {
        close += dates[i].year == dates[i - 1].year && dates[i].month == dates[i - 1].month ? 1 : 0;
    }
    return 2 * close > dates.size();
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

Record tabulated_record(const TextTable& table, const RecordFormat& format) {
    const Layout layout = find_layout(table, format.column);
    std::vector<int> years = layout.year ? read_years(table, *layout.year) : std::vector<int>{};
    const bool needs_dates = layout.date && (!layout.year || table.rows().size() > 365);
    const auto dates = needs_dates ? read_dates(table, *layout.date, format.date_order) : std::vector<Date>{};
    if (is_daily(dates)) {
        Record record = annual_maxima(dated_values(table, layout, format), table.path(), format);
        record.is_daily = true;
        record.in_cfs = table.header()[layout.value.value()].find("_00060") != std::string::npos;
        return record;
    }
    for (std::size_t i = years.size(); i < dates.size(); ++i) {
        years.push_back(water_year(
            dates[i], format.first_month.value_or(Calendar(dates.back().year).usual_first_month())));
    }
    return yearly_record(table, layout, years);
}

}  // namespace

Record load_record(InputFiles& files, const std::string& path, const RecordFormat& format) {
    const std::string& bytes = files.read(path);
    std::optional<Record> record =
        is_workbook(bytes) ? std::nullopt
                           : watstore_peaks_in(decode_text(bytes, path, format.table.encoding), path);
    std::optional<TextTable> table;
    if (!record) {
        record = usgs_peaks_in(table.emplace(load_text_table(files, path, format.table)), format.date_order);
    }
    if (!record) {
        record = tabulated_record(table.value(), format);
    } else if ((!format.column.empty() && !format.column_is_for_tables &&
                header_key(format.column) != "peak_va") ||
               format.first_month.value_or(10) != 10) {
        throw InputError(
            path, 0, "is a USGS peak file, whose values are peak_va and whose water years start in October");
    }
    if (!record->is_daily && !record->years_without_value.empty()) {
        record->warnings.push_back("there is no value for " + year_list(record->years_without_value) +
                                   ", which is not taken as zero");
    }
    return *record;
}

DatedValues load_dated_values(InputFiles& files, const std::string& path, const RecordFormat& format) {
    const TextTable table = load_text_table(files, path, format.table);
    return dated_values(table, find_layout(table, format.column), format);
}

std::vector<Threshold> load_thresholds(InputFiles& files, const std::string& path,
                                       const TableOptions& options) {
    const TextTable table = load_text_table(files, path, options);
    const auto find = [&](const Names& words, std::size_t place) -> Column {
        for (std::size_t i = 0; i < table.header().size(); ++i) {
            if (has_word(table.header()[i], words) || (table.header_line() == 0 && i == place)) {
                return i;
            }
        }
        return std::nullopt;
    };
    const Column first = find({"start", "first"}, 0);
    const Column last = find({"end", "last"}, 1);
    const Column lower = find({"lower"}, 2);
    const Column upper = find({"upper"}, 3);
    if (!first || !last || !lower) {
        throw InputError(path, std::max(table.header_line(), 1),
                         "thresholds need the columns start_year, end_year, lower and optionally upper");
    }
    const auto firsts = read_years(table, *first);
    const auto lasts = read_years(table, *last);
    const auto lowers = table.numbers(*lower, true);
    const auto uppers = upper ? table.numbers(*upper, true) : std::vector(lowers.size(), infinity);
    std::vector<Threshold> thresholds;
    for (std::size_t i = 0; i < lowers.size(); ++i) {
        thresholds.push_back({firsts[i], lasts[i], lowers[i], std::isnan(uppers[i]) ? infinity : uppers[i]});
        if (lasts[i] < firsts[i] || !(lowers[i] >= 0 && thresholds.back().upper >= lowers[i])) {
            throw InputError(path, table.rows()[i].line,
                             lasts[i] < firsts[i] ? "the period ends before it starts"
                                                  : "the lower threshold must be from 0 to the upper one");
        }
    }
    return thresholds;
}

}  // namespace freeboard
