#include "floods/fitting/plotting_positions.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace freeboard::inline floods {

void set_plotting_positions(Record& record) {
    auto perceived = record.thresholds_by_year();
    std::vector<Peak*> peaks;
    for (Peak& peak : record.peaks) {
        const bool covered = peak.year && perceived.erase(*peak.year) > 0;
        peak.return_period = missing;
        if (!peak.excluded && (covered || !peak.historic)) {
            peaks.push_back(&peak);
        }
    }
    std::ranges::stable_sort(peaks, std::greater{}, &Peak::value);

    // What is left are years known only to be below their threshold. Each says nothing under that level.
    std::map<double, double, std::greater<>> censored{{-infinity, 0}};
    double years_left = static_cast<double>(peaks.size());
    for (const auto& [year, threshold] : perceived) {
        if (const double level = threshold.lower; level > 0 && std::isfinite(level)) {
            ++censored[level];
            ++years_left;
        }
    }
    double above = 0;
    auto first = peaks.begin();
    for (const auto& [level, years] : censored) {
        const auto last = std::find_if(first, peaks.end(),
                                       [bound = level](const Peak* peak) { return peak->value < bound; });
        const auto count = static_cast<double>(last - first);
        const double share = count > 0 ? (1 - above) * count / years_left : 0;
        for (double rank = 1; first != last; ++first, ++rank) {
            (*first)->return_period = 1 / (above + share * rank / (count + 1));
        }
        above += share;
        years_left -= count + years;
    }
}

std::string peak_kind(const Peak& peak, const OutlierReport& outliers) {
    if (peak.excluded || peak.historic) {
        return peak.excluded ? "excluded" : "historic";
    }
    if (outliers.low_test != "none" && peak.value < outliers.low_threshold) {
        return "low outlier";
    }
    if (peak.extended) {
        return "extended";
    }
    return peak.lower == peak.upper ? "gauged" : "interval";
}

}  // namespace freeboard::inline floods
