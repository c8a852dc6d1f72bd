#include "input/tables/time_column.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "core/constants.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/columns.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline input {

namespace {

using Column = std::optional<std::size_t>;

/// "Flow (km/h)" is no time, so a header's brackets do not count.
Column named_column(const TextTable& table, const Names& words) {
    return only_column(table, [&](std::string_view header) {
        return has_word(header.substr(0, header.find_first_of("([")), words);
    });
}

/// "6:30" or "06:30:15", in seconds. Moves `text` past it.
std::optional<double> take_clock(std::string_view& text) {
    double seconds = 0;
    for (const double size : {seconds_per_hour, 60.0, 1.0}) {
        const auto part = take_number(text);
        if (!part || *part < 0 || (size < seconds_per_hour && *part >= 60)) {
            return std::nullopt;
        }
        seconds += size * *part;
        if (!text.starts_with(':')) {
            break;
        }
        text.remove_prefix(1);
    }
    return seconds;
}

/// HEC's programs write 06:30 as 0630.
bool holds_four_digit_clocks(const TextTable& table, std::size_t column) {
    const auto& rows = table.rows();
    return std::ranges::all_of(rows,
                               [&](const auto& row) {
                                   return row.cells[column].size() == 4 && is_digits(row.cells[column]) &&
                                          row.cells[column][2] < '6';
                               }) &&
           std::ranges::any_of(rows, [&](const auto& row) { return row.cells[column][0] == '0'; });
}

/// As written dates, or as numbers that stand for them.
bool gives_days(const TextTable& table, std::size_t column) {
    const std::string& header = table.header()[column];
    const std::string& first = table.rows().front().cells[column];
    const bool is_compact =
        first.size() == 8 && is_digits(first) && parse_date(first).value_or(Date{}).day > 0;
    // No flood is routed from its 30,000th hour, but that is a serial date of 1982.
    const bool is_serial = serial_day(first) && parse_number(first) > 30'000 && lower_case(header) == "time";
    return has_word(header, {"date", "datetime", "timestamp"}) || is_compact || is_serial ||
           holds_dates(table, column);
}

bool holds_clocks(const TextTable& table, std::size_t column) {
    return !gives_days(table, column) && (table.rows().front().cells[column].find(':') != std::string::npos ||
                                          holds_four_digit_clocks(table, column));
}

std::vector<double> times_of_day(const TextTable& table, std::size_t column) {
    const bool has_four_digits = holds_four_digit_clocks(table, column);
    const bool needs_clock = holds_clocks(table, column);
    std::vector<double> seconds;
    for (const auto& row : table.rows()) {
        const std::string& cell = row.cells[column];
        const std::string clock = has_four_digits ? cell.substr(0, 2) + ":" + cell.substr(2) : cell;
        const auto serial = needs_clock ? std::nullopt : serial_day(cell);
        const auto time =
            serial ? std::round((*serial - std::floor(*serial)) * seconds_per_day) : time_of_day(clock);
        if (!time || (needs_clock && clock.find(':') == std::string::npos)) {
            throw InputError(table.path(), row.line, fmt::format("\"{}\" is not a time such as 06:30", cell));
        }
        seconds.push_back(*time);
    }
    return seconds;
}

/// A flood's days follow each other, so 3/1, 3/2 and 3/3 cannot be the third days of three months.
DateOrder order_of_days(const TextTable& table, std::size_t column) {
    const auto span = [&](DateOrder order) {
        const auto day = [&](const TextTable::Row& row) {
            const Date date = parse_date(row.cells[column], order).value_or(Date{});
            return Calendar(date.year).day_number(date);
        };
        const bool all_exist =
            std::ranges::all_of(table.rows(), [&](const auto& row) { return day(row).has_value(); });
        return all_exist ? static_cast<double>(
                               std::abs(day(table.rows().back()).value() - day(table.rows().front()).value()))
                         : infinity;
    };
    return span(DateOrder::day_first) < span(DateOrder::month_first) ? DateOrder::day_first
                                                                     : DateOrder::month_first;
}

void add_days(const TextTable& table, std::size_t column, std::vector<double>& seconds) {
    const auto dates = read_dates(table, column, order_of_days(table, column));
    const Calendar calendar(dates.front().year);
    for (std::size_t i = 0; i < dates.size(); ++i) {
        const auto day = calendar.day_number(dates[i]);
        if (!day) {
            throw InputError(table.path(), table.rows()[i].line, "a hydrograph needs a whole date here");
        }
        seconds[i] += seconds_per_day * static_cast<double>(*day);
    }
}

/// A clock with no date starts again at midnight. A small step back is a fault, and is left for the caller to
/// report.
void pass_midnights(std::vector<double>& seconds) {
    double passed = 0;
    for (std::size_t i = 1; i < seconds.size(); ++i) {
        passed += seconds[i] + passed <= seconds[i - 1] - seconds_per_day / 2 ? seconds_per_day : 0;
        seconds[i] += passed;
    }
}

}  // namespace

std::optional<double> time_of_day(std::string_view cell) {
    const auto colon = cell.find(':');
    if (colon == std::string_view::npos) {
        return 0;
    }
    cell.remove_prefix(cell.substr(0, colon).find_last_not_of("0123456789") + 1);
    const auto clock = take_clock(cell);
    const std::string after = lower_case(trim(cell));
    if (!clock || after.empty() || after == "z") {
        return clock;
    }
    if (after == "am" || after == "pm") {
        return std::fmod(*clock, seconds_per_day / 2) + (after == "pm" ? seconds_per_day / 2 : 0);
    }
    std::string_view zone = std::string_view(after).substr(1);
    const auto offset = after.find_first_of("+-") == 0 && zone.find(':') != std::string_view::npos
                            ? take_clock(zone)
                            : std::nullopt;
    if (!offset) {
        return std::nullopt;
    }
    return after[0] == '+' ? *clock - *offset : *clock + *offset;
}

Column find_time_column(const TextTable& table) {
    const Column time =
        named_column(table, {"time", "t", "hour", "hours", "hr", "hrs", "h", "minutes", "seconds", "days"});
    return time ? time : named_column(table, {"date", "datetime", "timestamp"});
}

std::optional<std::vector<double>> clock_seconds(const TextTable& table, std::size_t column) {
    const std::string& header = table.header()[column];
    if (has_word(header, {"ordinate", "ordinates", "index", "row", "no", "n", "step", "timestep"}) &&
        !has_word(header, {"h", "hr", "hrs", "hour", "hours", "min", "s"})) {
        throw InputError(
            table.path(), table.header_line(),
            fmt::format("the column \"{}\" numbers the ordinates, and does not give their times", header));
    }
    const Column dates = gives_days(table, column) ? Column(column) : named_column(table, {"date"});
    const Column clocks = dates == column ? named_column(table, {"time"}) : Column(column);
    const bool has_clocks = clocks && holds_clocks(table, *clocks);
    if (dates != column && !has_clocks) {
        return std::nullopt;
    }
    auto seconds = times_of_day(table, has_clocks ? *clocks : column);
    if (dates) {
        add_days(table, *dates, seconds);
    } else {
        pass_midnights(seconds);
    }
    const double start = seconds.front();
    for (double& each : seconds) {
        each -= start;
    }
    return seconds;
}

}  // namespace freeboard::inline input
