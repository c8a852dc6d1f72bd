#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "core/text.hpp"
#include "freeboard/report/frequency.hpp"
#include "report/text_grid.hpp"

namespace freeboard {
namespace {

using Rows = std::vector<std::vector<std::string>>;

void write_record(const FrequencyReport& report, std::ostream& out) {
    out << counted(report.peaks.size(), "peak");
    if (const auto [first, last] = std::ranges::minmax(report.peaks, {}, &Peak::year);
        first.year && last.year) {
        out << fmt::format(", {} to {}", *first.year, *last.year);
    }
    const OutlierReport& outliers = report.outliers;
    out << fmt::format(
        "; skew screen: {}\nLow outliers and zeros: {} below {} (test applied: {}). High outliers: {} above "
        "{}.\n\n",
        report.skew_screen, outliers.low_count, rounded(outliers.low_threshold, 4), outliers.low_test,
        outliers.high_count, rounded(outliers.high_threshold, 4));
}

void write_best(const FrequencyReport& report, std::ostream& out) {
    const FitResult& best = report.fits.front();
    out << best.distribution << " by " << best.method << ":";
    for (const auto& [name, value] : best.parameters) {
        out << fmt::format(" {} {:.6g}", name, value);
    }
    out << '\n' << report.reason << "\n\n";
    const bool several = report.fits.size() > 1;
    Rows rows{{"return_period", "value", "se", "5%", "95%", several ? "range over families" : ""}};
    for (std::size_t i = 0; i < best.quantiles.size(); ++i) {
        const auto& each = best.quantiles[i];
        std::vector<double> values;
        std::ranges::transform(report.fits, std::back_inserter(values),
                               [=](const FitResult& fit) { return fit.quantiles[i].value; });
        const auto [least, most] = std::ranges::minmax(values);
        rows.push_back({rounded(each.return_period, 6), rounded(each.value, 4), rounded(each.se, 3),
                        rounded(each.lower, 4), rounded(each.upper, 4),
                        several ? rounded(least, 4) + " to " + rounded(most, 4) : ""});
    }
    write_grid(rows, out);
}

}  // namespace

void write_text(const FrequencyReport& report, std::ostream& out) {
    write_record(report, out);
    write_best(report, out);
    Rows rows{{"distribution", "method", "aic", "ks", "chi_square", "rss", ""}};
    for (const auto& fit : report.fits) {
        rows.push_back({fit.distribution, fit.method, rounded(fit.goodness.aic, 5),
                        rounded(fit.goodness.ks, 3), rounded(fit.goodness.chi_square, 3),
                        rounded(fit.goodness.rss, 3),
                        join(Names(fit.objections.begin(), fit.objections.end()), "; ")});
    }
    for (const auto& [distribution, method, reason] : report.failed) {
        rows.push_back({distribution, method, "-", "-", "-", "-", "failed: " + reason});
    }
    out << '\n';
    write_grid(rows, out);
}

}  // namespace freeboard
