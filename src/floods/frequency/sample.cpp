#include "floods/frequency/sample.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "floods/frequency/sample_statistics.hpp"
#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

void add_years(std::vector<YearsInRange>& groups, double lower, double upper, std::size_t years = 1) {
    const auto same = std::ranges::find_if(
        groups, [=](const auto& each) { return each.lower == lower && each.upper == upper; });
    if (same != groups.end()) {
        same->years += years;
    } else if (years > 0) {
        groups.push_back({lower, upper, years});
    }
}

/// What could have been seen in a peak's year. A peak that is known only to be below a value, or above one,
/// shows a limit of the gauge that no threshold need state.
Threshold perception_of(const Peak& peak, const Threshold& stated, bool is_specified) {
    if (is_specified) {
        return stated;
    }
    Threshold seen = stated.lower <= peak.upper ? stated : Threshold{};
    if (peak.lower == 0 && peak.upper < infinity && seen.lower == 0) {
        seen.lower = peak.upper;
    }
    if (peak.upper == infinity && !peak.historic && seen.upper == infinity && peak.lower > seen.lower) {
        seen.upper = peak.lower;
    }
    return seen;
}

/// The recorded value is the true one times a lognormal factor with a median of 1. The steps are short enough
/// to follow a curve whose logarithm has the sd `spread`.
UncertainPeak with_error(const Peak& peak, double spread) {
    const double sigma = std::sqrt(std::log1p(peak.error_cv * peak.error_cv));
    const int steps = static_cast<int>(std::ceil(5 * std::hypot(1, std::min(sigma / spread, 8.0))));
    UncertainPeak uncertain{peak.value, sigma / std::numbers::ln10, {}, {}};
    for (int i = -steps; i <= steps; ++i) {
        const double score = 4.0 * i / steps;
        uncertain.values.push_back(peak.value * std::exp(sigma * score));
        uncertain.weights.push_back(4.0 / steps * std::exp(normal_log_density(score) + sigma * score));
    }
    return uncertain;
}

double spread_of_logs(const Record& record) {
    auto values = record.systematic_values();
    std::erase(values, 0.0);
    return std::numbers::ln10 * sample_moments(log10_of(values)).sd;
}

}  // namespace

std::size_t Sample::years() const {
    std::size_t count = exact.size() + uncertain.size() + low_years + historic.size();
    for (const auto& range : censored) {
        count += range.years;
    }
    return count;
}

std::vector<double> Sample::measured() const {
    std::vector<double> values = exact;
    for (const UncertainPeak& peak : uncertain) {
        values.push_back(peak.recorded);
    }
    return values;
}

double Sample::share_in_use() const {
    std::size_t gauged = 0;
    for (const auto& period : periods) {
        gauged += period.lower == 0 ? period.years : 0;
    }
    return low_years == 0 ? 1 : 1 - static_cast<double>(low_years) / static_cast<double>(gauged);
}

Sample censored_sample(const Record& record, double low_threshold, double least_flow) {
    Sample sample;
    const auto add_year = [&](double lower, double upper, const Threshold& seen) {
        const double least_seen = std::max(seen.lower, low_threshold);
        add_years(sample.periods, least_seen, std::max(seen.upper, least_seen));
        if (upper < low_threshold) {
            add_years(sample.censored, least_flow, low_threshold);
        } else if (lower < upper) {
            add_years(sample.censored, lower, upper);
        }
    };
    const double spread = spread_of_logs(record);
    auto unobserved = record.thresholds_by_year();
    for (const Peak& peak : record.peaks) {
        const auto entry = peak.year ? unobserved.extract(*peak.year) : decltype(unobserved)::node_type{};
        if (peak.excluded) {
            continue;
        }
        add_year(peak.lower, peak.upper,
                 perception_of(peak, entry ? entry.mapped() : Threshold{}, record.is_specified));
        if (peak.lower < peak.upper || peak.value < low_threshold) {
            continue;
        }
        if (peak.error_cv > 0 && peak.value > 0) {
            sample.uncertain.push_back(with_error(peak, spread));
        } else {
            sample.exact.push_back(peak.value);
        }
    }
    for (const auto& [year, threshold] : unobserved) {
        if (is_informative(threshold)) {
            add_year(0, threshold.lower, threshold);
        }
    }
    return sample;
}

Sample wet_sample(const Record& record) {
    // The share of wet years comes from all the gauged ones, so none of those may count as under a threshold.
    Record gauged = record;
    for (const Peak& peak : record.peaks) {
        if (peak.year && !peak.historic) {
            gauged.thresholds.push_back({*peak.year, *peak.year});
        }
    }
    Sample sample = censored_sample(gauged, 0);
    sample.low_years = std::erase(sample.exact, 0.0);
    sample.low_threshold = least_positive_flow;
    return sample;
}

Sample complete_sample(const Record& record, double low_threshold, bool weigh_history) {
    Sample sample;
    sample.low_threshold = low_threshold;
    auto ungauged = weigh_history ? record.thresholds_by_year() : std::map<int, Threshold>{};
    for (const Peak& peak : record.peaks) {
        if (peak.year && (!peak.historic || peak.excluded)) {
            ungauged.erase(*peak.year);
        }
    }
    std::erase_if(ungauged, [](const auto& entry) { return !is_informative(entry.second); });
    // The weighting has room for one threshold, and only the highest holds in every year.
    for (const auto& [year, threshold] : ungauged) {
        sample.historic_threshold = sample.ungauged_years++ == 0
                                        ? threshold.lower
                                        : std::max(sample.historic_threshold, threshold.lower);
    }
    for (const Peak& peak : record.peaks) {
        if (peak.excluded || (peak.historic && !(peak.year && ungauged.contains(*peak.year)))) {
            continue;
        }
        if (peak.value >= sample.historic_threshold) {
            sample.historic.push_back(peak.value);
        } else if (!peak.historic && peak.value < low_threshold) {
            ++sample.low_years;
        } else if (!peak.historic) {
            sample.exact.push_back(peak.value);
        }
        add_years(sample.periods, 0, infinity, peak.historic ? 0 : 1);
    }
    return sample;
}

Sample plain_design(std::size_t years) {
    Sample sample;
    sample.periods = {{0, infinity, years}};
    return sample;
}

Sample simulate_exceedances(const Sample& design, const Distribution& truth, std::span<const double> shares,
                            RandomStream stream) {
    Sample sample = design;
    sample.exact.clear();
    const auto [threshold, years] = design.exceedances.value();
    const double part = years / static_cast<double>(shares.size());
    std::uint64_t flood = 0;
    for (const double share : shares) {
        // From a part's largest flood down, the yearly rates of passing them are a Poisson process.
        double chance = share;
        double value = truth.quantile(std::pow(chance, 1 / part));
        while (value > threshold) {
            sample.exact.push_back(value);
            chance *= stream.uniform(flood++);
            value = truth.quantile(std::pow(chance, 1 / part));
        }
    }
    return sample;
}

Sample simulate(const Sample& design, const Distribution& truth, std::span<const double> shares) {
    Sample sample = design;
    sample.exact.clear();
    sample.censored.clear();
    sample.historic.clear();
    sample.low_years = 0;

    for (const auto& [lower, upper, years] : design.periods) {
        const double unseen = lower > 0 ? truth.cdf(lower) : 0;
        std::vector<double> values(shares.begin(), shares.begin() + static_cast<long>(years));
        shares = shares.subspan(years);
        if (unseen > 0) {
            add_years(sample.censored, 0, lower,
                      std::erase_if(values, [=](double share) { return share < unseen; }));
        }
        truth.take_quantiles(values);
        if (design.low_years == 0 && range_of(values).second < std::min(upper, design.historic_threshold)) {
            sample.exact.insert(sample.exact.end(), values.begin(), values.end());
            continue;
        }
        for (const double value : values) {
            if (value > upper) {
                add_years(sample.censored, upper, infinity);
            } else if (value >= design.historic_threshold) {
                sample.historic.push_back(value);
            } else if (design.low_years > 0 && value < design.low_threshold) {
                ++sample.low_years;
            } else {
                sample.exact.push_back(value);
            }
        }
    }
    const double unseen = design.ungauged_years > 0 ? truth.cdf(design.historic_threshold) : 1;
    for (const double share : shares) {
        if (share > unseen) {
            sample.historic.push_back(truth.quantile(share));
        }
    }
    return sample;
}

}  // namespace freeboard::inline floods
