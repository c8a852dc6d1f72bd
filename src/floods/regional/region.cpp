#include "floods/regional/region.hpp"

#include <fmt/core.h>

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <array>
#include <cmath>

#include "floods/frequency/estimators.hpp"
#include "floods/regional/kappa.hpp"
#include "freeboard/core/error.hpp"
#include "math/stats/running_moments.hpp"

namespace freeboard::inline floods {
namespace {

using Gauges = std::vector<RegionalModel::GaugeFit>;

constexpr std::size_t simulated_regions = 500;

RegionalModel::GaugeFit summarise(const Gauge& gauge) {
    const LMoments moments = sample_l_moments(gauge.peaks);
    return {gauge.name,   gauge.peaks.size(), gauge.drainage_area, moments.mean, moments.scale / moments.mean,
            moments.skew, moments.kurtosis};
}

/// Least squares of log10 mean on log10 area, as the intercept and the slope.
std::pair<double, double> regress(const Gauges& gauges) {
    RunningMoments x;
    RunningMoments y;
    for (const auto& gauge : gauges) {
        x.add(std::log10(gauge.drainage_area));
        y.add(std::log10(gauge.mean));
    }
    if (!(x.sd() > 1e-9)) {
        throw InputError("the gauges need at least three different drainage areas");
    }
    double slope = 0;
    for (const auto& gauge : gauges) {
        slope += (std::log10(gauge.drainage_area) - x.mean()) * std::log10(gauge.mean) /
                 (x.sd() * x.sd() * static_cast<double>(gauges.size() - 1));
    }
    return {y.mean() - slope * x.mean(), slope};
}

template <class Value>
double weighted_by_years(const Gauges& gauges, const Value& value) {
    double sum = 0;
    double years = 0;
    for (const auto& gauge : gauges) {
        sum += static_cast<double>(gauge.years) * std::invoke(value, gauge);
        years += static_cast<double>(gauge.years);
    }
    return sum / years;
}

double l_cv_spread(const Gauges& gauges) {
    const double mean = weighted_by_years(gauges, &RegionalModel::GaugeFit::l_cv);
    return std::sqrt(
        weighted_by_years(gauges, [=](const auto& gauge) { return std::pow(gauge.l_cv - mean, 2); }));
}

double heterogeneity(const Gauges& gauges, const LMoments& regional) {
    const Kappa kappa(regional);
    RunningMoments spreads;
    for (std::size_t i = 0; i < simulated_regions; ++i) {
        Gauges simulated;
        for (const auto& gauge : gauges) {
            std::vector<double> peaks(gauge.years);
            RandomStream(i).branch(simulated.size()).fill_uniform(0, peaks);
            std::ranges::transform(peaks, peaks.begin(), [&](double share) { return kappa.quantile(share); });
            simulated.push_back(summarise({"", 0, peaks}));
        }
        spreads.add(l_cv_spread(simulated));
    }
    return (l_cv_spread(gauges) - spreads.mean()) / spreads.sd();
}

void add_discordancy(RegionalModel& model) {
    Gauges& gauges = model.gauges;
    const auto count = static_cast<double>(gauges.size());
    const auto ratios = [](const auto& gauge) {
        return Eigen::Vector3d(gauge.l_cv, gauge.l_skew, gauge.l_kurtosis);
    };
    Eigen::Vector3d mean = Eigen::Vector3d::Zero();
    std::ranges::for_each(gauges, [&](const auto& gauge) { mean += ratios(gauge) / count; });
    Eigen::Matrix3d squares = Eigen::Matrix3d::Zero();
    std::ranges::for_each(gauges, [&](const auto& gauge) {
        squares += (ratios(gauge) - mean) * (ratios(gauge) - mean).transpose();
    });
    // Hosking and Wallis's critical values, from 5 gauges to 15 and more.
    constexpr std::array critical{1.333, 1.648, 1.917, 2.140, 2.329, 2.491, 2.632, 2.757, 2.869, 2.971, 3.0};
    for (auto& gauge : gauges) {
        const Eigen::Vector3d offset = ratios(gauge) - mean;
        gauge.discordancy = gauges.size() >= 5 && squares.determinant() > 1e-30
                                ? count / 3 * offset.dot(squares.inverse() * offset)
                                : missing;
        if (gauges.size() >= 5 &&
            gauge.discordancy > critical[std::min(gauges.size() - 5, critical.size() - 1)]) {
            model.warnings.push_back(fmt::format("{} is discordant (D = {:.2f}); check its record",
                                                 gauge.name, gauge.discordancy));
        }
    }
}

}  // namespace

RegionalModel fit_region(const std::vector<Gauge>& gauges, const std::string& growth_distribution) {
    const Names families{"gev",     "generalized_logistic", "generalized_pareto", "lognormal3", "pearson3",
                         "weibull3"};
    if (std::ranges::count(families, growth_distribution) == 0) {
        throw InputError(fmt::format("\"{}\" cannot be a growth curve; {}", growth_distribution,
                                     suggest(growth_distribution, families)));
    }
    if (gauges.size() < 3 || std::ranges::any_of(gauges, [](const Gauge& each) {
            return each.peaks.size() < 5 || !(each.drainage_area > 0);
        })) {
        throw InputError("a region needs at least three gauges, each with a drainage area and five peaks");
    }
    RegionalModel model;
    std::ranges::transform(gauges, std::back_inserter(model.gauges), summarise);
    const auto [intercept, slope] = regress(model.gauges);
    model.coefficient = std::pow(10, intercept);
    model.exponent = slope;
    for (std::size_t i = 0; i < gauges.size(); ++i) {
        Gauges others = model.gauges;
        others.erase(others.begin() + static_cast<long>(i));
        const auto [other_intercept, other_slope] = regress(others);
        auto& gauge = model.gauges[i];
        gauge.left_out_error =
            other_intercept + other_slope * std::log10(gauge.drainage_area) - std::log10(gauge.mean);
        model.sd_log10 =
            std::hypot(model.sd_log10, gauge.left_out_error / std::sqrt(static_cast<double>(gauges.size())));
    }

    using Fitted = RegionalModel::GaugeFit;
    const LMoments regional{1, weighted_by_years(model.gauges, &Fitted::l_cv),
                            weighted_by_years(model.gauges, &Fitted::l_skew),
                            weighted_by_years(model.gauges, &Fitted::l_kurtosis)};
    const FitFamily& family = fit_family(growth_distribution);
    const Fit growth = match_l_moments(family, regional);
    if (growth.at_bound) {
        throw InputError(
            fmt::format("no {} has the region's L-skewness of {:.3g}", growth_distribution, regional.skew));
    }
    model.growth_distribution = growth_distribution;
    model.growth_parameters = family.named_parameters(growth.member);
    add_discordancy(model);
    model.heterogeneity = heterogeneity(model.gauges, regional);
    if (model.heterogeneity >= 1) {
        model.warnings.push_back(fmt::format(
            "the region is {} heterogeneous (H = {:.1f}), so one growth curve suits its gauges poorly",
            model.heterogeneity >= 2 ? "definitely" : "possibly", model.heterogeneity));
    }
    return model;
}

}  // namespace freeboard::inline floods
