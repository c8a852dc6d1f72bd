#include "input/tables/time_column.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/constants.hpp"
#include "core/units.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/columns.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline input {

namespace {

using Column = std::optional<std::size_t>;

/// "Flow (km/h)" is no time, so a header's brackets do not count. Nor is "H (m)" one.
Column named_column(const TextTable& table, const Names& words) {
    return only_column(table, [&](std::string_view header) {
        return has_word(header.substr(0, header.find_first_of("([")), words) &&
               !has_word(header, {"zone", "m", "ft", "m3", "cfs", "flow", "inflow", "outflow"});
    });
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
    const bool is_compact = is_digits(first) && parse_date(first).value_or(Date{}).day > 0;
    // No flood is routed from its 30,000th hour, but that is a serial date of 1982.
    const bool is_serial = serial_day(first) && parse_number(first) > 30'000 && lower_case(header) == "time";
    const auto parts = date_columns(table);
    return has_word(header, {"date", "datetime", "timestamp"}) || is_compact || is_serial ||
           holds_dates(table, column) || (parts && parts->day == column);
}

Column date_column(const TextTable& table) {
    const auto parts = date_columns(table);
    return parts ? parts->day : named_column(table, {"date", "datetime", "timestamp"});
}

bool is_hhmm(const TextTable& table, std::size_t column) {
    return has_word(table.header()[column], {"hhmm", "hmm"}) || holds_four_digit_clocks(table, column);
}

/// Beside a column of dates, whole hours of the day count too.
bool holds_clocks(const TextTable& table, std::size_t column, bool has_dates) {
    const auto& rows = table.rows();
    const std::string& first = rows.front().cells[column];
    const auto hours = [&](const TextTable::Row& row) {
        return parse_number(row.cells[column]).value_or(99);
    };
    const bool are_hours_of_day =
        has_dates && (date_columns(table) || !std::ranges::is_sorted(rows, {}, hours)) &&
        std::ranges::all_of(
            rows, [&](const auto& row) { return is_digits(row.cells[column]) && hours(row) <= 24; });
    return !gives_days(table, column) &&
           (first.find(':') != std::string::npos || has_word(first, {"am", "pm"}) || is_hhmm(table, column) ||
            are_hours_of_day);
}

/// From a column of clock times, or from what follows the dates in theirs.
std::vector<ClockTime> times_of_day(const TextTable& table, std::size_t column, bool are_dates) {
    const bool needs_four_digits = !are_dates && is_hhmm(table, column);
    const auto parts = date_columns(table);
    const Column minutes = parts ? any_column(table, {"minute", "minutes", "min"}) : Column();
    const auto more = minutes ? table.complete_numbers(*minutes) : std::vector<double>(table.rows().size());
    const Column zones = any_column(table, {"tz_cd", "tz", "timezone", "time_zone", "zone", "utc_offset"});
    std::vector<ClockTime> times;
    for (const auto& row : table.rows()) {
        const std::string& cell = row.cells[column];
        auto time = parse_clock(needs_four_digits && is_digits(cell) ? fmt::format("{:0>4}", cell) : cell);
        if (const auto serial = serial_day(cell); are_dates && (serial || (parts && parts->day == column))) {
            time = {serial ? std::round((*serial - std::floor(*serial)) * seconds_per_day) : 0, {}};
        }
        if (!time || cell.empty()) {
            throw InputError(
                table.path(), row.line,
                fmt::format("\"{}\" is not a time; write it as 06:30 or 2020-03-01 06:30", cell));
        }
        if (zones && time->zone.standard.empty()) {
            time->zone = parse_zone(row.cells[*zones]).value_or(TimeZone{row.cells[*zones]});
        }
        if (!times.empty() && time->zone.standard != times.front().zone.standard) {
            throw InputError(table.path(), row.line,
                             "this time is not in the zone of the first; give all the times in one zone, or "
                             "each with an offset such as -05:00");
        }
        time->seconds += 60 * more[times.size()];
        times.push_back(*time);
    }
    return times;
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

/// Clocks go forward in the small hours of a Sunday in spring, which would add an hour to the flood.
void refuse_skipped_hour(const TextTable& table, const std::vector<double>& seconds) {
    using namespace std::chrono;
    for (std::size_t i = 1; i < seconds.size() && seconds.size() > 2; ++i) {
        const double usual = i > 1 ? seconds[i - 1] - seconds[i - 2] : seconds[2] - seconds[1];
        const double day = std::floor(seconds[i] / seconds_per_day);
        const double hour = seconds[i] / seconds_per_hour - 24 * day;
        const sys_days date{days(static_cast<int>(day))};
        const month in = year_month_day(date).month();
        if (seconds[i] - seconds[i - 1] == usual + seconds_per_hour && usual <= seconds_per_hour &&
            (i + 1 == seconds.size() || seconds[i + 1] - seconds[i] == usual) && hour >= 2 && hour <= 4 &&
            weekday(date) == Sunday && (in == March || in == April || in == September || in == October)) {
            throw InputError(table.path(), table.rows()[i].line,
                             "an hour is skipped here, as when clocks go forward; give each time its zone, "
                             "such as EST or EDT, or fill in the missing rows");
        }
    }
}

bool has_even_steps(const std::vector<double>& values) {
    const auto is_uneven = [&](double before, double after) {
        return std::abs(after - before - values[1] + values[0]) > 1e-6;
    };
    return std::ranges::adjacent_find(values, is_uneven) == values.end();
}

}  // namespace

Column find_time_column(const TextTable& table) {
    // Its unit alone may mark the column, as in "Elapsed (hours)".
    const Column by_unit = only_column(table, [](std::string_view header) {
        const auto open = header.find_first_of("([");
        return open != std::string_view::npos &&
               find_unit(Quantity::time, header.substr(open + 1, header.find_first_of(")]") - open - 1));
    });
    for (const Column& column :
         {named_column(table, {"time", "t", "hour", "hours", "hr", "hrs", "h", "hhmm"}),
          named_column(table, {"minutes", "seconds", "days"}), by_unit}) {
        if (column) {
            return column;
        }
    }
    return date_column(table);
}

void refuse_clocks_as_hours(const TextTable& table, std::size_t column) {
    const auto numbers = table.complete_numbers(column);
    // Half past ten may be written 1030 or 10.30.
    for (const double scale : {1.0, 100.0}) {
        std::vector<double> seconds;
        bool is_clock = numbers.size() > 3;
        for (const double number : numbers) {
            const double hhmm = tidy_decimal(scale * number);
            const double minutes = std::fmod(hhmm, 100);
            is_clock = is_clock && hhmm == std::floor(hhmm) && hhmm >= 0 && hhmm <= 2400 && minutes < 60;
            seconds.push_back(36 * (hhmm - minutes) + 60 * minutes);
        }
        pass_midnights(seconds);
        if (is_clock && has_even_steps(seconds) &&
            (!has_even_steps(numbers) || numbers[1] - numbers[0] >= 100)) {
            throw InputError(table.path(), table.rows().front().line,
                             fmt::format("the {} seems to hold clock times, and not hours; write them with "
                                         "colons, as in 10:30, or put (hhmm) in its header",
                                         table.column_name(column)));
        }
    }
}

std::optional<std::vector<double>> clock_seconds(const TextTable& table, std::size_t column) {
    const std::string& header = table.header()[column];
    if (has_word(header, {"ordinate", "ordinates", "index", "row", "no", "n", "step", "timestep"}) &&
        !has_word(header, {"h", "hr", "hrs", "hour", "hours", "min", "s"})) {
        throw InputError(
            table.path(), table.header_line(),
            fmt::format("the column \"{}\" numbers the ordinates; give their times, or a step", header));
    }
    const Column dates = gives_days(table, column) ? Column(column) : date_column(table);
    const Column clocks = dates == column ? named_column(table, {"time", "hour"}) : Column(column);
    const bool has_clocks = clocks && holds_clocks(table, *clocks, dates.has_value());
    if (dates != column && !has_clocks) {
        return std::nullopt;
    }
    std::vector<double> seconds(table.rows().size());
    if (dates) {
        add_days(table, *dates, seconds);
    }
    const auto times = times_of_day(table, has_clocks ? *clocks : column, !has_clocks);
    for (std::size_t i = 0; i < times.size(); ++i) {
        seconds[i] += times[i].seconds - times[i].zone.ahead;
    }
    if (!dates) {
        pass_midnights(seconds);
    } else if (times.front().zone.standard.empty()) {
        refuse_skipped_hour(table, seconds);
    }
    const double start = seconds.front();
    for (double& each : seconds) {
        each -= start;
    }
    return seconds;
}

}  // namespace freeboard::inline input
