// Dates as people write them, in the Gregorian and the Solar Hijri calendar.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

/// A month or day of zero is unknown.
struct Date {
    int year = 0;
    int month = 0;
    int day = 0;
};

inline constexpr std::array<std::string_view, 12> month_names{
    "january", "february", "march",     "april",   "may",      "june",
    "july",    "august",   "september", "october", "november", "december"};

enum class DateOrder { unknown, day_first, month_first };

/// Gregorian, or Solar Hijri, whose years of the 1300s and 1400s no gauge shares with it.
class Calendar {
public:
    explicit Calendar(int any_year) : solar_hijri_(any_year >= 1250 && any_year < 1500) {}

    /// Nothing for a date that does not exist.
    std::optional<long> day_number(const Date& date) const;

    /// From 1 for January. A date with no day is taken at the middle of its month, which it must have.
    int gregorian_month(const Date& date) const;

    /// October, or Mehr.
    int usual_first_month() const { return solar_hijri_ ? 7 : 10; }

private:
    bool solar_hijri_;
};

/// Named for the year in which it ends. A date with no month keeps its year.
int water_year(const Date& date, int first_month);

/// Year first or last, with the month as a number or an English name. A time of day is ignored.
/// With an unknown order, a date that could be either is read month first.
std::optional<Date> parse_date(std::string_view text, DateOrder order = DateOrder::unknown);

/// What follows the whole date at the start of a cell; or all of a cell that has none.
std::string_view after_date(std::string_view cell);

/// Such as "March" or "Jan-95".
bool names_a_month(std::string_view cell);

struct DateColumns {
    std::size_t year, month, day;
};

/// For a table whose dates are in three columns. That of the days then stands for them all.
std::optional<DateColumns> date_columns(const TextTable& table);

/// The days since 1970 of a spreadsheet's serial date. Nothing for any other cell.
std::optional<double> serial_day(std::string_view cell);

/// Throws InputError for a cell that is no date, or if nothing in the column settles an unknown order.
std::vector<Date> read_dates(const TextTable& table, std::size_t column, DateOrder order);

}  // namespace freeboard::inline input
