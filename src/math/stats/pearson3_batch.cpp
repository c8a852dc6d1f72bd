#include "math/stats/pearson3_batch.hpp"

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"
#include "math/stats/bulk_gamma.hpp"
#include "math/stats/bulk_math.hpp"
#include "math/stats/chebyshev.hpp"

namespace freeboard::inline math {
namespace {

constexpr std::size_t fewest_curves = 65;
constexpr double least_served_share = 0.75;
/// Outside these skews the continued fractions of the gamma function are slow to settle.
constexpr double least_skew = 0.01;
constexpr double most_skew = 2;
/// In standard deviations.
constexpr double factor_tolerance = 1e-10;

}  // namespace

std::shared_ptr<const Pearson3Batch> Pearson3Batch::of(std::span<const Distribution> curves) {
    if (curves.size() < fewest_curves) {
        return nullptr;
    }
    auto batch = std::make_shared<Pearson3Batch>();
    std::vector<std::pair<std::size_t, Pearson3Form>> served;
    for (std::size_t place = 0; place < curves.size(); ++place) {
        const auto form = detail::Law::of(curves[place]).as_pearson3();
        if (form && std::abs(form->skew) >= least_skew && std::abs(form->skew) <= most_skew &&
            (served.empty() || form->is_of_logs == batch->is_of_logs_)) {
            batch->is_of_logs_ = form->is_of_logs;
            served.emplace_back(place, *form);
        } else {
            batch->others_.emplace_back(place, curves[place]);
        }
    }
    if (static_cast<double>(served.size()) < least_served_share * static_cast<double>(curves.size())) {
        return nullptr;
    }
    std::ranges::sort(served, {}, [](const auto& each) { return each.second.skew; });
    for (const auto& [place, form] : served) {
        const double shape = 4 / (form.skew * form.skew);
        batch->places_.push_back(place);
        batch->means_.push_back(form.mean);
        batch->sds_.push_back(form.sd);
        batch->skews_.push_back(form.skew);
        batch->shapes_.push_back(shape);
        batch->log_peaks_.push_back(log_of_gamma(shape)->log_density(std::log(shape)));
    }
    return batch;
}

/// A frequency factor is so smooth in the skew that a few exact ones give all the others.
std::vector<double> Pearson3Batch::factors_at(double score) const {
    std::vector<double> factors = skews_;
    take_smooth_values([=](double skew) { return standard_pearson3(skew)->from_normal(score); },
                       factor_tolerance, factors);
    return factors;
}

std::vector<double> Pearson3Batch::values_at(double score) const {
    std::vector<double> served = factors_at(score);
    for (std::size_t i = 0; i < served.size(); ++i) {
        served[i] = means_[i] + sds_[i] * served[i];
    }
    if (is_of_logs_) {
        take_exponentials(served);
    }
    return in_order(served, [=](const Distribution& curve) { return curve.from_normal(score); });
}

std::vector<double> Pearson3Batch::chances_above(double value) const {
    double variate = value;
    if (is_of_logs_) {
        variate = value > 0 ? std::log(value) : -infinity;
    }
    std::vector<double> served(places_.size());
    for (std::size_t i = 0; i < served.size(); ++i) {
        served[i] = 1 + (variate - means_[i]) / sds_[i] * skews_[i] / 2;
    }
    const auto take_chances = [&](std::size_t first, std::size_t end, Tail tail) {
        const std::size_t count = end - first;
        take_gamma_chances(
            {std::span(shapes_).subspan(first, count), std::span(log_peaks_).subspan(first, count)}, tail,
            std::span(served).subspan(first, count));
    };
    // A negative skew turns the gamma law round.
    const auto negatives = static_cast<std::size_t>(std::ranges::lower_bound(skews_, 0.0) - skews_.begin());
    take_chances(0, negatives, Tail::lower);
    take_chances(negatives, served.size(), Tail::upper);
    return in_order(served, [=](const Distribution& curve) { return curve.exceedance(value); });
}

std::vector<double> Pearson3Batch::in_order(
    const std::vector<double>& served, const std::function<double(const Distribution&)>& of_other) const {
    std::vector<double> all(places_.size() + others_.size());
    for (std::size_t i = 0; i < served.size(); ++i) {
        all[places_[i]] = served[i];
    }
    for (const auto& [place, curve] : others_) {
        all[place] = of_other(curve);
    }
    return all;
}

}  // namespace freeboard::inline math
