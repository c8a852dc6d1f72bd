#include "math/stats/quick_draws.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "math/stats/bulk_math.hpp"
#include "math/stats/chebyshev.hpp"
#include "math/stats/composite_laws.hpp"
#include "math/stats/law.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline math {

namespace {

/// In normal scores. One draw in ten billion lies beyond it.
constexpr double series_reach = 6.5;
/// In standard deviations.
constexpr double series_tolerance = 1e-6;

/// A law that is drawn from through a series in the normal score, and is exact in all else.
class SeriesLaw final : public detail::Law {
public:
    SeriesLaw(LawPointer exact, ChebyshevSeries series)
        : exact_(std::move(exact)), series_(std::move(series)) {}

    double log_density(double x) const override { return exact_->log_density(x); }
    double probability(double x, Tail tail) const override { return exact_->probability(x, tail); }
    double quantile(double p, Tail tail) const override { return exact_->quantile(p, tail); }

    void take_quantiles(std::span<double> values, Tail tail) const override {
        const auto [least, most] = range_of(values);
        if (std::min(least, 1 - most) < least_chance_) {
            exact_->take_quantiles(values, tail);
            return;
        }
        standard_normal()->take_quantiles(values, tail);
        series_.take_values(values);
    }

private:
    LawPointer exact_;
    ChebyshevSeries series_;
    double least_chance_ = normal_cdf(-series_reach);
};

/// Null if the skew is too great for a short series.
LawPointer by_series(const Pearson3Form& form) {
    const LawPointer exact = standard_pearson3(form.skew);
    auto series = ChebyshevSeries::of([&](double score) { return exact->from_normal(score); },
                                      {-series_reach, series_reach}, series_tolerance);
    if (!series) {
        return nullptr;
    }
    LawPointer law = std::make_shared<SeriesLaw>(exact, std::move(*series));
    if (form.mean != 0 || form.sd != 1) {
        law = affine(law, form.mean, form.sd);
    }
    return form.is_of_logs ? exponentiated(law) : law;
}

Distribution tabulated(const Distribution& distribution) {
    const bool positive = distribution.from_normal(-8.5) > 0;
    std::vector<double> scores;
    std::vector<double> values;
    for (int i = -544; i <= 544; ++i) {
        const double exact = distribution.from_normal(i / 64.0);
        if (const double value = positive ? std::log(exact) : exact;
            std::isfinite(value) && (values.empty() || value > values.back())) {
            scores.push_back(i / 64.0);
            values.push_back(value);
        }
    }
    return curve_of_normal(Curve(scores, values), positive);
}

}  // namespace

Distribution quick_to_draw(const Distribution& distribution) {
    const auto form = detail::Law::of(distribution).as_pearson3();
    const LawPointer law = form ? by_series(*form) : nullptr;
    return law ? Distribution(law) : tabulated(distribution);
}

}  // namespace freeboard::inline math
