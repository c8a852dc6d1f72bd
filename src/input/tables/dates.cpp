#include "input/tables/dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/container/static_vector.hpp>
#include <charconv>
#include <chrono>
#include <cmath>

#include "core/text.hpp"
#include "input/tables/columns.hpp"

namespace freeboard::inline input {
namespace {

struct Part {
    int value = 0;
    /// Zero for a month's name.
    std::size_t digits = 0;
};

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

std::optional<int> month_named(std::string_view word) {
    const auto* const found = std::ranges::find_if(
        month_names, [=](std::string_view month) { return word.size() >= 3 && month.starts_with(word); });
    return found == month_names.end() ? std::nullopt
                                      : std::optional(static_cast<int>(found - month_names.begin()) + 1);
}

bool is_letter(char letter) {
    return letter >= 'a' && letter <= 'z';
}

bool is_separator(char letter) {
    return letter == ' ' || letter == ',' || letter == '.' || letter == '/' || letter == '-';
}

/// The letters of one kind that `text` starts with. Moves `text` past them.
template <class IsOfKind>
std::string_view take_run(std::string_view& text, IsOfKind is_of_kind) {
    const std::string_view run(text.begin(), std::ranges::find_if_not(text, is_of_kind));
    text.remove_prefix(run.size());
    return run;
}

Part number_part(std::string_view digits) {
    Part part{0, digits.size()};
    std::from_chars(digits.data(), digits.data() + digits.size(), part.value);
    return part;
}

using Parts = boost::container::static_vector<Part, 3>;

/// The first three numbers or month names; empty if anything else comes first. Moves `written` past them.
Parts split_date(std::string_view& written) {
    const std::string lowered = lower_case(written);
    std::string_view text = lowered;
    Parts parts;
    for (take_run(text, is_separator); !text.empty() && parts.size() < 3; take_run(text, is_separator)) {
        const std::string_view from_word = text;
        const bool is_number = is_digit(text[0]);
        const std::string_view word = is_number ? take_run(text, is_digit) : take_run(text, is_letter);
        // A logger may run the time on from the date, as in 202003010630.
        const bool has_time = word.size() % 2 == 0 && word.size() > 8 && word.size() <= 14 && word > "19";
        if (is_number && (word.size() == 8 || has_time) && parts.empty()) {
            parts = {number_part(word.substr(0, 4)), number_part(word.substr(4, 2)),
                     number_part(word.substr(6, 2))};
            text = from_word.substr(8);
        } else if (is_number && word.size() <= 4) {
            parts.push_back(number_part(word));
        } else if (const auto month = month_named(word)) {
            parts.push_back({*month, 0});
        } else if (parts.empty() || (word != "st" && word != "nd" && word != "rd" && word != "th")) {
            return {};
        }
    }
    written.remove_prefix(written.size() - text.size());
    return parts;
}

}  // namespace

std::optional<long> Calendar::day_number(const Date& date) const {
    const auto [year, month, day] = date;
    if (month < 1 || month > 12 || day < 1 || day > 31) {
        return std::nullopt;
    }
    if (!solar_hijri_) {
        const auto civil = std::chrono::year(year) / month / day;
        return civil.ok() ? std::optional<long>(std::chrono::sys_days(civil).time_since_epoch().count())
                          : std::nullopt;
    }
    // Eight years in 33 are leap years, which matches the observed calendar from 1178 to 1633.
    const auto new_year = [](long each) { return 365 * each + (8 * each + 21) / 33; };
    const long number = new_year(year) + 30L * (month - 1) + std::min(month - 1, 6) + day - 1;
    return (day <= 30 || month <= 6) && number < new_year(year + 1) ? std::optional(number) : std::nullopt;
}

int Calendar::gregorian_month(const Date& date) const {
    if (!solar_hijri_) {
        return date.month;
    }
    // The year 1403 began on 20 March 2024.
    const long days_later = day_number({date.year, date.month, date.day > 0 ? date.day : 15}).value() -
                            day_number({1403, 1, 1}).value();
    const std::chrono::year_month_day civil(std::chrono::sys_days(std::chrono::year(2024) / 3 / 20) +
                                            std::chrono::days(days_later));
    return static_cast<int>(static_cast<unsigned>(civil.month()));
}

int water_year(const Date& date, int first_month) {
    return date.year + (first_month > 1 && date.month >= first_month ? 1 : 0);
}

std::optional<Date> parse_date(std::string_view text, DateOrder order) {
    auto parts = split_date(text);
    Date date;
    if (!parts.empty() && parts[0].digits == 4) {
        parts.resize(3);
        date = {parts[0].value, parts[1].value, parts[2].value};
    } else if (parts.size() == 2 && parts[1].digits == 4) {
        date = {parts[1].value, parts[0].value, 0};
    } else if (parts.size() == 3 && parts[2].digits == 4) {
        const bool numeric = parts[0].digits > 0 && parts[1].digits > 0;
        const bool day_first =
            numeric ? order == DateOrder::day_first || (order == DateOrder::unknown && parts[0].value > 12)
                    : parts[0].digits > 0;
        date = {parts[2].value, parts[day_first ? 1 : 0].value, parts[day_first ? 0 : 1].value};
    } else {
        return std::nullopt;
    }
    const bool exists =
        date.day == 0 ? date.month <= 12 : date.month == 0 || Calendar(date.year).day_number(date);
    return exists ? std::optional(date) : std::nullopt;
}

std::string_view after_date(std::string_view cell) {
    std::string_view rest = cell;
    return split_date(rest).size() == 3 && parse_date(cell) ? rest : cell;
}

bool names_a_month(std::string_view cell) {
    const std::string lowered = lower_case(cell);
    std::string_view text = lowered;
    take_run(text, [](char letter) { return !is_letter(letter); });
    return month_named(take_run(text, is_letter)) && std::ranges::none_of(text, is_letter);
}

std::optional<DateColumns> date_columns(const TextTable& table) {
    const auto year = any_column(table, {"year", "yr", "yyyy"});
    const auto month = any_column(table, {"month", "mon", "mnth", "mo", "mm"});
    const auto day = any_column(table, {"day", "dy", "dd"});
    return year && month && day ? std::optional(DateColumns{*year, *month, *day}) : std::nullopt;
}

std::optional<double> serial_day(std::string_view cell) {
    const auto serial = parse_number(cell);
    // Spreadsheets count days from the end of 1899. Smaller numbers could be years.
    constexpr double days_to_1970 = 25569;
    return serial > 2200 && serial < 110'000 ? std::optional(*serial - days_to_1970) : std::nullopt;
}

std::vector<Date> read_dates(const TextTable& table, std::size_t column, DateOrder order) {
    const TextTable::Row* doubtful = nullptr;
    for (auto row = table.rows().begin(); row != table.rows().end() && order == DateOrder::unknown; ++row) {
        const auto day_first = parse_date(row->cells[column], DateOrder::day_first);
        const auto month_first = parse_date(row->cells[column], DateOrder::month_first);
        if (day_first.has_value() != month_first.has_value()) {
            order = day_first ? DateOrder::day_first : DateOrder::month_first;
        } else if (day_first && month_first && day_first->month != month_first->month &&
                   doubtful == nullptr) {
            doubtful = &*row;
        }
    }
    if (order == DateOrder::unknown && doubtful != nullptr) {
        throw InputError(
            table.path(), doubtful->line,
            fmt::format(
                "the date \"{}\" is ambiguous, and no other shows whether the day or the month is first; "
                "set date_order (--date-order) to dmy or mdy",
                doubtful->cells[column]));
    }
    std::vector<Date> dates;
    const auto parts = date_columns(table);
    for (const auto& row : table.rows()) {
        // Pandas writes the month 3 as 3.0.
        const auto part = [&](std::size_t each) {
            const std::string& written = row.cells[each];
            return written.empty() ? "0"
                                   : written.substr(0, written.size() - (written.ends_with(".0") ? 2 : 0));
        };
        const std::string cell = parts && parts->day == column ? fmt::format("{}-{}-{}", part(parts->year),
                                                                             part(parts->month), part(column))
                                                               : row.cells[column];
        auto date = parse_date(cell, order);
        if (const auto day = serial_day(cell)) {
            const std::chrono::year_month_day civil{
                std::chrono::sys_days(std::chrono::days(static_cast<int>(std::floor(*day))))};
            date =
                Date{static_cast<int>(civil.year()), static_cast<int>(static_cast<unsigned>(civil.month())),
                     static_cast<int>(static_cast<unsigned>(civil.day()))};
        }
        if (!date) {
            throw InputError(
                table.path(), row.line,
                fmt::format("\"{}\" is not a date with a four-digit year; write it as in 1995-01-31", cell));
        }
        dates.push_back(*date);
    }
    return dates;
}

}  // namespace freeboard::inline input
