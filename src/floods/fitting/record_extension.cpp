#include "floods/fitting/record_extension.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/text.hpp"
#include "floods/frequency/sample_statistics.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

constexpr std::size_t fewest_shared_years = 10;
constexpr double least_advised_correlation = 0.8;

std::map<int, double> gauged_logs(const Record& record) {
    std::map<int, double> logs;
    for (const Peak& peak : record.peaks) {
        if (!peak.year) {
            throw InputError(record.path, peak.line,
                             "has no years, which MOVE.3 needs to pair the two records");
        }
        if (!peak.historic && !peak.excluded && peak.lower == peak.upper && peak.value > 0) {
            logs[*peak.year] = std::log10(peak.value);
        }
    }
    return logs;
}

/// The two records' shared years, and the index's others in order of time.
struct Pairing {
    std::vector<double> own;
    std::vector<double> shared;
    std::vector<double> others;
    std::vector<int> other_years;
};

Pairing pair_years(const Record& record, const Record& index) {
    std::set<int> known_years;
    for (const Peak& peak : record.peaks) {
        known_years.insert(peak.year.value_or(0));
    }
    for (const auto& [year, threshold] : record.thresholds_by_year()) {
        if (is_informative(threshold)) {
            known_years.insert(year);
        }
    }
    const auto own = gauged_logs(record);
    Pairing pairing;
    for (const auto& [year, value] : gauged_logs(index)) {
        if (own.contains(year)) {
            pairing.own.push_back(own.at(year));
            pairing.shared.push_back(value);
        } else if (!known_years.contains(year)) {
            pairing.others.push_back(value);
            pairing.other_years.push_back(year);
        }
    }
    return pairing;
}

/// The years that the improved variance is worth, beyond the n shared ones, when the index has m more.
double years_worth(double n, double m, double correlation) {
    const double u = n * m * (n - 4) / ((n - 3) * (n - 2));
    const double a = (m + 2) * (n - 6) * (n - 8) / (n - 5) + (n - 4) * (u - 2 * m * (n - 4) / (n - 3) - 4);
    const double b = 6 * (m + 2) * (n - 6) / (n - 5) + 2 * (n * n - n - 14) +
                     (n - 4) * (2 * m * (n - 5) / (n - 3) - 2 * (n + 3) - 2 * u);
    const double c = 2 * (n + 1) + 3 * (m + 2) / (n - 5) - (n + 1) * (2 * n + m - 2) * (n - 3) / (n - 1) +
                     (n - 4) * (2 * m / (n - 3) + 2 * (n + 1) + u);
    const double square = correlation * correlation;
    return 2 / (2 / (n - 1) + m * ((a * square + b) * square + c) / ((n + m - 1) * (n + m - 1) * (n - 3))) +
           1 - n;
}

/// Matalas and Jacobs's estimates for the short record over all the index's years.
struct Improved {
    double correlation = 0;
    double mean = 0;
    double variance = 0;
};

Improved improved_moments(const Pairing& pairing) {
    const auto n = static_cast<double>(pairing.own.size());
    const auto m = static_cast<double>(pairing.others.size());
    const Moments own = sample_moments(pairing.own);
    const Moments shared = sample_moments(pairing.shared);
    const Moments others = sample_moments(pairing.others);
    double covariance = 0;
    for (std::size_t i = 0; i < pairing.own.size(); ++i) {
        covariance += (pairing.own[i] - own.mean) * (pairing.shared[i] - shared.mean) / (n - 1);
    }
    const double correlation = covariance / (own.sd * shared.sd);
    const double slope = covariance / (shared.sd * shared.sd);
    const double shift = slope * (others.mean - shared.mean);
    const double squares = (n - 1) * own.sd * own.sd;
    const double unexplained = m * (n - 4) * (1 - correlation * correlation) * squares / ((n - 3) * (n - 2));
    return {
        correlation, own.mean + m * shift / (n + m),
        (squares + (m - 1) * std::pow(slope * others.sd, 2) + unexplained + n * m * shift * shift / (n + m)) /
            (n + m - 1)};
}

}  // namespace

void extend_record(Record& record, const Record& index) {
    const auto refuse = [&](const std::string& why) {
        throw InputError(index.path, 0, "cannot extend the record by MOVE.3: " + why);
    };
    const Pairing pairing = pair_years(record, index);
    if (pairing.own.size() < fewest_shared_years) {
        refuse(fmt::format("the two share {} with exact peaks above zero, and at least {} are needed",
                           counted(pairing.own.size(), "year"), fewest_shared_years));
    }
    if (pairing.others.size() < 2) {
        refuse("it has fewer than 2 gauged years that the record lacks");
    }
    if (std::ranges::count(record.systematic_values(), 0.0) > 0) {
        refuse("the record has zeros, and added years would leave their share too small");
    }
    const auto n = static_cast<double>(pairing.own.size());
    const auto m = static_cast<double>(pairing.others.size());
    const auto [correlation, mean, variance] = improved_moments(pairing);
    const double added = std::min(std::round(years_worth(n, m, correlation)), m);
    if (!(correlation > 0 && added >= 2)) {
        refuse(
            fmt::format("their correlation of {:.2f} is too weak to be worth two more years", correlation));
    }

    // The latest of the index's other years are used.
    const std::size_t first = pairing.others.size() - static_cast<std::size_t>(added);
    const Moments used = sample_moments(std::span(pairing.others).subspan(first));
    const Moments own = sample_moments(pairing.own);
    const double intercept = ((n + added) * mean - n * own.mean) / added;
    const double squares = (n + added - 1) * variance - (n - 1) * own.sd * own.sd -
                           n * std::pow(own.mean - mean, 2) - added * std::pow(intercept - mean, 2);
    const double slope = std::sqrt(squares / (added - 1)) / used.sd;
    if (!std::isfinite(slope)) {
        refuse("no line through its latest years gives the record the improved mean and variance");
    }
    std::vector<int> years;
    for (std::size_t i = first; i < pairing.others.size(); ++i) {
        const double value = std::pow(10, intercept + slope * (pairing.others[i] - used.mean));
        years.push_back(pairing.other_years[i]);
        record.peaks.push_back({years.back(), value, value, value, false, false, "", 0, 0, true});
        std::erase(record.years_without_value, years.back());
    }
    std::ranges::stable_sort(record.peaks, {}, &Peak::year);
    record.extension = {{"correlation", correlation},
                        {"shared_years", n},
                        {"mean_log10", mean},
                        {"variance_log10", variance},
                        {"years_added", added},
                        {"intercept", intercept},
                        {"slope", slope},
                        {"index_mean_log10", used.mean}};
    record.warnings.push_back(fmt::format(
        "MOVE.3 added {} from a gauge with a correlation of {:.2f}; they carry the longer record's mean "
        "and variance, and are not estimates of those years' floods",
        year_list(years), correlation));
    if (correlation < least_advised_correlation) {
        record.warnings.push_back(fmt::format(
            "Bulletin 17C advises MOVE.3 only for a correlation of {} or more", least_advised_correlation));
    }
}

}  // namespace freeboard::inline floods
