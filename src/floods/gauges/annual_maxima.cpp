#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "floods/gauges/record_file.hpp"

namespace freeboard::inline floods {
namespace {

/// A water year's values by day, NaN where there is none, and the line of each.
struct Year {
    std::vector<double> values;
    std::vector<int> lines;
    std::array<int, 366> months{};
};

std::map<int, Year> sort_into_years(const DatedValues& daily, const std::string& path,
                                    const RecordFormat& format) {
    const Calendar calendar(daily.dates.front().year);
    const int first_month = format.first_month.value_or(calendar.usual_first_month());
    const auto first_day = [&](int year) {
        return calendar.day_number({first_month > 1 ? year - 1 : year, first_month, 1}).value();
    };
    std::map<int, Year> years;
    for (std::size_t i = 0; i < daily.dates.size(); ++i) {
        const int line = daily.lines[i];
        const auto day = calendar.day_number(daily.dates[i]);
        if (!day) {
            throw InputError(path, line, "a daily series needs a whole date here");
        }
        if (daily.values[i] < 0) {
            throw InputError(
                path, line,
                fmt::format("the value {} is negative; leave a missing day empty", daily.values[i]));
        }
        const int label = water_year(daily.dates[i], first_month);
        Year& year = years[label];
        year.values.resize(static_cast<std::size_t>(first_day(label + 1) - first_day(label)), missing);
        year.lines.resize(year.values.size());
        const auto index = static_cast<std::size_t>(*day - first_day(label));
        if (year.lines[index] > 0) {
            throw InputError(
                path, line,
                fmt::format(
                    "this date is repeated; it was first given on line {}; give one value for each day",
                    year.lines[index]));
        }
        year.values[index] = daily.values[i];
        year.lines[index] = line;
        year.months.at(index) = calendar.gregorian_month(daily.dates[i]);
    }
    return years;
}

}  // namespace

Record annual_maxima(const DatedValues& daily, const std::string& path, const RecordFormat& format) {
    Record record;
    record.path = path;
    const auto window = static_cast<std::size_t>(format.days.value_or(1));
    for (const auto& [label, year] : sort_into_years(daily, path, format)) {
        Peak peak{label, -1, 0, 0, false, false, "", 0};
        for (std::size_t first = 0; first + window <= year.values.size(); ++first) {
            const auto start = year.values.begin() + static_cast<long>(first);
            const double mean =
                std::accumulate(start, start + static_cast<long>(window), 0.0) / static_cast<double>(window);
            if (mean > peak.value) {
                peak.value = peak.lower = peak.upper = mean;
                peak.line = year.lines[first];
                peak.month = year.months.at(first);
            }
        }
        const auto absent =
            std::ranges::count_if(year.values, [](double value) { return std::isnan(value); });
        const bool usable = absent <= format.max_missing_days && peak.value >= 0;
        if (absent > 0) {
            record.warnings.push_back(
                fmt::format("water year {} is incomplete, with {} of its days missing, and is {}{}", label,
                            absent, usable ? "kept" : "left out (see max_missing_days)",
                            peak.value >= 0 ? fmt::format("; its largest value is {:g}", peak.value) : ""));
        }
        if (usable) {
            record.peaks.push_back(peak);
        } else {
            record.years_without_value.push_back(label);
        }
    }
    return record;
}

}  // namespace freeboard::inline floods
