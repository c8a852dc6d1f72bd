#include "input/tables/dates.hpp"

#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("dates are read in their usual spellings") {
    for (const char* text : {"1990-03-25", "1990/3/25 14:00", "1990-03-25T00:00:00Z", "19900325",
                             "25.03.1990", "3/25/1990", "25 Mar 1990", "March 25th, 1990", "25-MAR-1990"}) {
        CAPTURE(text);
        const Date date = parse_date(text).value_or(Date{});
        CHECK((date.year == 1990 && date.month == 3 && date.day == 25));
    }
    for (const char* text : {"", "1990-02-30", "1990-13-01", "3/25/90", "soon"}) {
        CHECK_FALSE(parse_date(text));
    }
}

TEST_CASE("Solar Hijri leap years are those of the official calendar") {
    const Calendar calendar(1400);
    for (int year = 1350; year <= 1408; ++year) {
        const std::vector leap_years{1350, 1354, 1358, 1362, 1366, 1370, 1375, 1379,
                                     1383, 1387, 1391, 1395, 1399, 1403, 1408};
        CAPTURE(year);
        CHECK(calendar.day_number({year, 12, 30}).has_value() == (std::ranges::count(leap_years, year) > 0));
    }
}
