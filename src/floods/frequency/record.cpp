#include "floods/frequency/record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {
namespace {

constexpr std::size_t fewest_peaks = 5;

const Threshold* threshold_of(const Record& record, int year) {
    const auto found = std::find_if(
        record.thresholds.rbegin(), record.thresholds.rend(),
        [=](const Threshold& each) { return year >= each.first_year && year <= each.last_year; });
    return found == record.thresholds.rend() ? nullptr : &*found;
}

}  // namespace

std::vector<double> Record::systematic_values() const {
    std::vector<double> values;
    for (const Peak& peak : peaks) {
        if (!peak.historic && !peak.excluded) {
            values.push_back(peak.value);
        }
    }
    return values;
}

std::map<int, Threshold> Record::thresholds_by_year() const {
    std::map<int, Threshold> by_year;
    for (const Threshold& threshold : thresholds) {
        for (int year = threshold.first_year; year <= threshold.last_year; ++year) {
            by_year[year] = threshold;
        }
    }
    for (const int year : years_without_value) {
        by_year.erase(year);
    }
    return by_year;
}

std::vector<Threshold> Record::thresholds_in_force() const {
    std::vector<Threshold> periods;
    for (const auto& [year, threshold] : thresholds_by_year()) {
        if (!periods.empty() && periods.back().last_year == year - 1 &&
            periods.back().lower == threshold.lower && periods.back().upper == threshold.upper) {
            periods.back().last_year = year;
        } else if (is_informative(threshold)) {
            periods.push_back({year, year, threshold.lower, threshold.upper});
        }
    }
    return periods;
}

bool Record::is_mostly_dry() const {
    const auto values = systematic_values();
    return 2 * static_cast<std::size_t>(std::ranges::count(values, 0.0)) >= values.size();
}

void drop_peaks(Record& record, bool regulated) {
    std::vector<int> years;
    for (Peak& peak : record.peaks) {
        if (peak.year && is_regulated(peak) == regulated) {
            peak.excluded = true;
            years.push_back(*peak.year);
        }
    }
    if (!years.empty()) {
        record.warnings.push_back(fmt::format("the {} peaks of {} are left out",
                                              regulated ? "regulated or urban" : "natural",
                                              year_list(years)));
    }
}

void set_months(Record& record, const TextTable& table, std::optional<std::size_t> dates, DateOrder order) {
    std::map<int, Date> by_line;
    std::set<std::pair<int, int>> days;
    try {
        for (const Date& date : dates ? read_dates(table, *dates, order) : std::vector<Date>{}) {
            by_line.emplace(table.rows()[by_line.size()].line, date);
            days.emplace(date.month, date.day);
        }
    } catch (const InputError&) {
        // The years have a column of their own, and a study that needs the months asks for them.
        return;
    }
    // Dates that are all the same day of the year only stand for their years.
    for (Peak& peak : record.peaks) {
        const Date date = days.size() > 1 ? by_line[peak.line] : Date{};
        peak.month = date.month > 0 ? Calendar(date.year).gregorian_month(date) : 0;
    }
}

void check_record(const Record& record) {
    std::vector<Problem> problems;
    std::map<int, int> first_lines;
    for (const Peak& peak : record.peaks) {
        const auto report = [&](const std::string& message) {
            problems.push_back({record.path, peak.line, "", message});
        };
        if (peak.lower < 0) {
            report(fmt::format("the value {} is negative; leave a missing year empty", peak.lower));
        } else if (peak.upper < peak.lower) {
            report(fmt::format("the upper end {} is below the lower end {}", peak.upper, peak.lower));
        }
        if (peak.historic && !peak.year) {
            report("a historic peak needs its year, which says how long a time it stands for");
        }
        if (peak.year && !peak.excluded && !first_lines.emplace(*peak.year, peak.line).second) {
            report(fmt::format("the year {} is repeated; it was first given on line {}", *peak.year,
                               first_lines[*peak.year]));
        }
    }
    const auto values = record.systematic_values();
    std::set<double> distinct(values.begin(), values.end());
    const bool constant = distinct.size() == 1;
    distinct.erase(0);
    const auto report = [&](const std::string& message) {
        problems.push_back({record.path, 0, "", message});
    };
    if (values.size() < fewest_peaks) {
        report(fmt::format("has too few values: {} can be used, and a fit needs at least {}",
                           counted(values.size(), "gauged peak"), fewest_peaks));
    } else if (constant) {
        report(fmt::format("is constant: every value is {}, so there is no spread to fit", values.front()));
    } else if (distinct.size() < 4) {
        report(fmt::format("has too few distinct values above zero: {}, and a fit needs at least 4",
                           distinct.size()));
    }
    if (!record.thresholds.empty() && !record.peaks.empty() && !record.peaks.front().year) {
        report("has no years, so perception thresholds cannot apply to it");
    }
    if (!problems.empty()) {
        throw InputError(problems);
    }
}

void mark_historic_peaks(Record& record) {
    auto values = record.systematic_values();
    if (record.is_mostly_dry()) {
        std::erase(values, 0.0);
    }
    std::ranges::sort(values);
    for (Peak& peak : record.peaks) {
        const Threshold* threshold = peak.year ? threshold_of(record, *peak.year) : nullptr;
        if (threshold != nullptr && threshold->lower > values[values.size() / 2] &&
            peak.upper >= threshold->lower) {
            peak.historic = true;
        }
    }
}

void assume_thresholds(Record& record) {
    auto gauged_values = record.systematic_values();
    std::ranges::sort(gauged_values);
    const double large = gauged_values[gauged_values.size() * 9 / 10];
    std::set<int> gauged_years;
    for (const Peak& peak : record.peaks) {
        if (!peak.historic && peak.year) {
            gauged_years.insert(*peak.year);
        }
    }

    // Historic peaks are grouped by the gauged year that ends their gap.
    std::map<std::optional<int>, std::vector<Peak>> gaps;
    for (const Peak& peak : record.peaks) {
        if (peak.historic && !peak.excluded && peak.year && threshold_of(record, *peak.year) == nullptr) {
            const auto next = gauged_years.upper_bound(*peak.year);
            gaps[next == gauged_years.end() ? std::nullopt : std::optional(*next)].push_back(peak);
        }
    }
    for (const auto& [next_gauged, peaks] : gaps) {
        std::vector<int> years;
        for (const Peak& peak : peaks) {
            years.push_back(peak.year.value());
        }
        const auto before = gauged_years.lower_bound(years.front());
        const int first = before == gauged_years.begin() ? std::ranges::min(years) : *std::prev(before) + 1;
        const int last = next_gauged ? *next_gauged - 1 : std::ranges::max(years);
        const double largest = std::ranges::max(peaks, {}, &Peak::lower).lower;
        if (largest >= large) {
            record.thresholds.insert(record.thresholds.begin(), {first, last, largest});
            record.warnings.push_back(fmt::format(
                "assumed, from the historic peaks of {}: no unrecorded flood from {} to {} passed {:g}; "
                "give perception thresholds if more is known",
                year_list(years), first, last, largest));
        } else {
            record.warnings.push_back(fmt::format(
                "assumed: the historic peaks of {} are not unusually large, and say nothing of other years",
                year_list(years)));
        }
    }
}

std::string year_list(std::vector<int> years) {
    std::ranges::sort(years);
    std::string text;
    for (std::size_t first = 0, last = 0; first < years.size(); first = ++last) {
        while (last + 1 < years.size() && years[last + 1] <= years[last] + 1) {
            ++last;
        }
        text += fmt::format("{}{}", text.empty() ? "" : ", ", years[first]);
        text += years[last] > years[first] ? fmt::format("-{}", years[last]) : "";
    }
    return text;
}

}  // namespace freeboard::inline floods
