#include "frequency/sample.hpp"

#include <algorithm>
#include <map>

namespace freeboard {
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

/// A year with no peak says something only if small floods went unrecorded and large ones did not.
bool is_informative(const Threshold& threshold) {
    return threshold.lower > 0 && threshold.lower < infinity;
}

}  // namespace

std::size_t Sample::years() const {
    std::size_t count = exact.size() + low_years + historic.size();
    for (const auto& range : censored) {
        count += range.years;
    }
    return count;
}

Sample censored_sample(const Record& record, double low_threshold) {
    Sample sample;
    auto unobserved = record.thresholds_by_year();
    for (const Peak& peak : record.peaks) {
        const auto entry = peak.year ? unobserved.extract(*peak.year) : decltype(unobserved)::node_type{};
        if (peak.excluded) {
            continue;
        }
        const Threshold seen = entry && entry.mapped().lower <= peak.upper ? entry.mapped() : Threshold{};
        add_years(sample.periods, std::max(seen.lower, low_threshold), seen.upper);
        if (peak.upper < low_threshold) {
            add_years(sample.censored, 0, low_threshold);
        } else if (peak.lower == peak.upper) {
            sample.exact.push_back(peak.value);
        } else {
            add_years(sample.censored, peak.lower < low_threshold ? 0 : peak.lower, peak.upper);
        }
    }
    for (const auto& [year, threshold] : unobserved) {
        if (is_informative(threshold)) {
            const double limit = std::max(threshold.lower, low_threshold);
            add_years(sample.periods, limit, threshold.upper);
            add_years(sample.censored, 0, limit);
        }
    }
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
        for (auto hidden = std::erase_if(values, [=](double share) { return share < unseen; }); hidden > 0;
             --hidden) {
            add_years(sample.censored, 0, lower);
        }
        truth.take_quantiles(values);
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

}  // namespace freeboard
