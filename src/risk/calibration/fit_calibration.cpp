#include "risk/calibration/fit_calibration.hpp"

#include <fmt/format.h>
#include <Eigen/Dense>
#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

namespace freeboard::inline risk {

namespace {

using Vector = Eigen::Matrix<double, predictor::count, 1>;
using Matrix = Eigen::Matrix<double, predictor::count, predictor::count>;
using Region = std::vector<const DamHistory*>;
using Regions = std::map<std::string, Region>;

constexpr std::size_t least_overtopped = 10;
/// A region with this many recent reports is taken to report well.
constexpr int least_reports = 5;
/// The normal prior on each slope keeps a kind of dam with no incident from a risk of zero. Its centre is
/// zero, but for size: each larger class is designed for a flood some ten times rarer, and has too few
/// incidents to show it.
constexpr double slope_prior_sd = 1;
constexpr double size_prior_mean = -std::numbers::ln10;

Vector as_vector(const Predictors& predictors) {
    return Eigen::Map<const Vector>(predictors.data());
}

struct Slopes {
    Vector values = Vector::Zero();
    Matrix information;
};

/// Newton's method on the likelihood of which dams were overtopped, given how many were in each region.
Slopes fit_slopes(const Regions& regions, const Region* left_out) {
    Slopes slopes;
    for (int iteration = 0; iteration < 50; ++iteration) {
        slopes.information = Matrix::Identity() / (slope_prior_sd * slope_prior_sd);
        Vector gradient =
            slopes.information * (size_prior_mean * Vector::Unit(predictor::size) - slopes.values);
        for (const auto& [name, region] : regions) {
            if (&region == left_out) {
                continue;
            }
            double total = 0;
            double overtopped = 0;
            Vector mean = Vector::Zero();
            Matrix squares = Matrix::Zero();
            for (const DamHistory* dam : region) {
                const Vector x = as_vector(dam->predictors);
                const double weight = std::exp(slopes.values.dot(x));
                total += weight;
                mean += weight * x;
                squares += weight * x * x.transpose();
                if (dam->was_overtopped) {
                    ++overtopped;
                    gradient += x;
                }
            }
            mean /= total;
            gradient -= overtopped * mean;
            slopes.information += overtopped * (squares / total - mean * mean.transpose());
        }
        const Vector step = slopes.information.ldlt().solve(gradient);
        // A long step can overshoot where one kind of dam has nearly all the incidents.
        slopes.values += step / std::max(1.0, step.norm());
        if (step.norm() < 1e-9) {
            break;
        }
    }
    return slopes;
}

/// For each overtopped dam, the share of its region's other dams that the calibration puts below it.
void add_standings(const Region& region, const Calibration& calibration, std::vector<double>& standings) {
    const auto probability = [&](const DamHistory* dam) {
        return DamPosterior(calibration.kind_probability(dam->predictors), calibration.spread, dam->routed)
            .probability()
            .mean;
    };
    std::vector<double> others;
    for (const DamHistory* dam : region) {
        if (!dam->was_overtopped) {
            others.push_back(probability(dam));
        }
    }
    std::ranges::sort(others);
    for (const DamHistory* dam : region) {
        if (dam->was_overtopped && !others.empty()) {
            const auto [first, last] = std::equal_range(others.begin(), others.end(), probability(dam));
            standings.push_back(
                (static_cast<double>(first - others.begin()) + static_cast<double>(last - first) / 2) /
                static_cast<double>(others.size()));
        }
    }
}

void measure_skill(const Regions& regions, Calibration& calibration) {
    std::vector<double> standings;
    for (const auto& [name, region] : regions) {
        Calibration without = calibration;
        Eigen::Map<Vector>(without.log_odds.data()) = fit_slopes(regions, &region).values;
        add_standings(region, without, standings);
    }
    const auto count = static_cast<double>(standings.size());
    calibration.area_under_roc = std::accumulate(standings.begin(), standings.end(), 0.0) / count;
    calibration.top_tenth_share =
        static_cast<double>(std::ranges::count_if(standings, [](double share) { return share >= 0.9; })) /
        count;
}

int recent_reports(const Region& region) {
    int count = 0;
    for (const DamHistory* dam : region) {
        count += dam->recent_overtoppings;
    }
    return count;
}

/// Makes the regions that report well expect as many recent overtoppings as they had.
void set_level(const Regions& regions, const Vector& slopes, double years, FittedCalibration& fitted) {
    const bool any_reports_well = std::ranges::any_of(
        regions, [](const auto& each) { return recent_reports(each.second) >= least_reports; });
    double exposure = 0;
    for (const auto& [name, region] : regions) {
        if (const int reports = recent_reports(region); reports >= (any_reports_well ? least_reports : 1)) {
            fitted.level_regions.push_back(name);
            fitted.level_overtoppings += reports;
            fitted.level_dam_years += years * static_cast<double>(region.size());
            for (const DamHistory* dam : region) {
                exposure += years * std::exp(slopes.dot(as_vector(dam->predictors)));
            }
        }
    }
    const double odds = fitted.level_overtoppings / exposure;
    fitted.calibration.probability = odds / (1 + odds);
}

}  // namespace

FittedCalibration fit_calibration(const std::vector<DamHistory>& dams, double recent_years) {
    FittedCalibration fitted;
    fitted.overtopped_dams =
        static_cast<std::size_t>(std::ranges::count_if(dams, &DamHistory::was_overtopped));
    if (fitted.overtopped_dams < least_overtopped) {
        throw InputError(
            fmt::format("the overtoppings match only {} of the inventory, and a calibration needs {}; check "
                        "that the ids agree",
                        counted(fitted.overtopped_dams, "dam"), least_overtopped));
    }
    Regions regions;
    for (const DamHistory& dam : dams) {
        regions[dam.region].push_back(&dam);
    }
    std::erase_if(regions, [](const auto& each) {
        return std::ranges::none_of(each.second, &DamHistory::was_overtopped);
    });
    fitted.regions = regions.size();
    const Slopes slopes = fit_slopes(regions, nullptr);
    Eigen::Map<Vector>(fitted.calibration.log_odds.data()) = slopes.values;
    Eigen::Map<Vector>(fitted.standard_errors.data()) = slopes.information.inverse().diagonal().cwiseSqrt();
    set_level(regions, slopes.values, recent_years, fitted);
    if (regions.size() > 1) {
        measure_skill(regions, fitted.calibration);
    }

    return fitted;
}

}  // namespace freeboard::inline risk
