#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <set>

#include "floods/gauges/record_table.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/clock.hpp"
#include "input/tables/dates.hpp"
#include "input/tables/summary_rows.hpp"

namespace freeboard::inline floods {
namespace {

/// The year in such a label as "1995Q1", "199501" or "01/95", from its first word or its last. It may be
/// empty.
std::string year_in_label(const std::string& cell, bool is_first) {
    const auto words = words_of(cell);
    const std::string word = words.empty() ? "" : (is_first ? words.front() : words.back());
    if (word.size() >= 4 && is_digits(word.substr(0, 4)) && word > "18" && word < "21") {
        return word.substr(0, 4);
    }
    return words.size() == 2 && word.size() == 2 && is_digits(word) && !is_cell_number(cell) ? word : "";
}

bool tells_of_shorter_steps(const TextTable& table, std::size_t column) {
    static const Names steps =
        split("month months monthly week weekly quarter day days doy hour hours hourly time", ' ');
    const auto& rows = table.rows();
    for (const bool is_first : {true, false}) {
        std::multiset<std::string> years;
        for (const auto& row : rows) {
            years.insert(year_in_label(row.cells[column], is_first));
        }
        years.erase("");
        if (2 * years.size() > rows.size() &&
            3 * std::set(years.begin(), years.end()).size() < 2 * years.size()) {
            return true;
        }
    }
    const auto within_year = std::ranges::count_if(rows, [=](const TextTable::Row& row) {
        const std::string& cell = row.cells[column];
        return names_a_month(cell) || (cell.find(':') != std::string::npos && parse_clock(cell));
    });
    return has_word(table.header()[column], steps) || 2 * within_year > std::ssize(rows);
}

void refuse_shorter_steps(const TextTable& table, std::size_t values) {
    for (std::size_t column = 0; column < table.header().size(); ++column) {
        if (column == values ? has_word(table.header()[column], {"monthly", "weekly", "hourly"})
                             : tells_of_shorter_steps(table, column)) {
            throw InputError(
                table.path(), table.rows().front().line,
                fmt::format("the {} suggests that the rows are not a year each; give yearly peaks "
                            "with a column of years, or daily values with dates such as 1995-01-31",
                            table.column_name(column)));
        }
    }
}

/// A summary gives itself away by being the sum of the rows above, or by a last label unlike the others.
void refuse_summary(const TextTable& table, std::size_t values, const Record& record) {
    const auto refuse = [&](int line) {
        throw InputError(table.path(), line,
                         "this row looks like a total or another summary; delete it, or add a column of "
                         "years if it is a peak");
    };
    double sum = 0;
    std::size_t count = 0;
    for (const Peak& peak : record.peaks) {
        if (count >= 5 && std::abs(peak.value - sum) < 1e-4 * sum) {
            refuse(peak.line);
        }
        sum += peak.value;
        count += peak.value > 0 ? 1 : 0;
    }
    const auto kind = [](const TextTable::Row& row) {
        const std::string& label = row.cells[0];
        return std::array{label.empty(), is_digits(label.substr(0, 1)), has_summary_word(label)};
    };
    const auto& rows = table.rows();
    const auto usual = kind(rows.front());
    const auto first_other = std::ranges::find_if(rows, [&](const auto& row) { return kind(row) != usual; });
    if (values > 0 && !usual[0] && first_other != rows.end() &&
        2 * (first_other - rows.begin()) > std::ssize(rows)) {
        refuse(first_other->line);
    }
}

/// One year's peak says little of the next, but one day's flow says much. A ranked list is neither.
void refuse_undated_series(const Record& record) {
    constexpr std::size_t longest_usual_record = 150;
    const auto& peaks = record.peaks;
    if (peaks.size() <= longest_usual_record || std::ranges::is_sorted(peaks, {}, &Peak::value) ||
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

}  // namespace

void check_undated_record(const TextTable& table, std::size_t values, const Record& record) {
    refuse_shorter_steps(table, values);
    refuse_summary(table, values, record);
    refuse_undated_series(record);
}

}  // namespace freeboard::inline floods
