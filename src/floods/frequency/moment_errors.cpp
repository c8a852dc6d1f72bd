#include "floods/frequency/moment_errors.hpp"

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "core/numerics.hpp"
#include "floods/frequency/bulletin17.hpp"
#include "floods/frequency/pearson3_moments.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

// All the work is on a standard variate. A vector of central moments is ordered variance, mean, skew, and
// one of raw moments is E[Z], E[Z²], E[Z³].
using Eigen::Matrix3d;
using Eigen::Vector3d;

/// PeakFQ's limits on the skew at which errors are found, and on the years in Bulletin 17B's formula.
constexpr double greatest_skew_size = 1.41;
constexpr double greatest_grid_skew = 1.5;
constexpr double longest_formula_record = 150;

Vector3d raw_moments(const Vector3d& central) {
    const double variance = central[0];
    const double mean = central[1];
    return {mean, variance + mean * mean,
            central[2] * variance * std::sqrt(variance) + mean * (3 * variance + mean * mean)};
}

/// Of the raw moments by the central ones, at a variance of 1 and a mean of 0.
Matrix3d raw_slopes(double skew) {
    return (Matrix3d() << 0, 1, 0, 1, 0, 0, 1.5 * skew, 3, 1).finished();
}

/// The mean of (Z, Z², Z³) between two values, if Z had these central moments.
Vector3d raw_moments_between(const Vector3d& central, double low, double high) {
    const double sd = std::sqrt(central[0]);
    const double mean = central[1];
    const auto p =
        moments_between(*standard_pearson3(central[2]), central[2], (low - mean) / sd, (high - mean) / sd)
            .powers;
    return {mean + sd * p[1], mean * mean + 2 * mean * sd * p[1] + sd * sd * p[2],
            mean * mean * (mean + 3 * sd * p[1]) + sd * sd * (3 * mean * p[2] + sd * p[3])};
}

/// What the average year adds to the estimate of the raw moments.
struct AverageYear {
    Matrix3d covariance = Matrix3d::Zero();
    /// How the values that stand in for censored floods follow the trial's raw moments.
    Matrix3d feedback = Matrix3d::Zero();
};

/// A year yields its flood's powers if the flood is seen, and otherwise their mean on the side where it fell.
void add_years(double share, double low, double high, double skew, AverageYear& year) {
    const LawPointer law = standard_pearson3(skew);
    const Vector3d truth(1, 0, skew);
    Matrix3d squares = Matrix3d::Zero();
    if (const RangeMoments seen = moments_between(*law, skew, low, high); seen.probability > 0) {
        for (std::size_t cell = 0; cell < 9; ++cell) {
            squares(static_cast<Eigen::Index>(cell)) =
                seen.probability * seen.powers[cell / 3 + cell % 3 + 2];
        }
    }
    for (const auto& [from, to] : {std::pair(-infinity, low), std::pair(high, infinity)}) {
        const double chance = from < to ? moments_between(*law, skew, from, to).probability : 0;
        if (chance < 1e-12) {
            continue;
        }
        const Vector3d mean = raw_moments_between(truth, from, to);
        squares += chance * mean * mean.transpose();
        Matrix3d slopes;
        for (int k = 0; k < 3; ++k) {
            const Vector3d step = 1e-5 * Vector3d::Unit(k);
            slopes.col(k) =
                (raw_moments_between(truth + step, from, to) - raw_moments_between(truth - step, from, to)) /
                2e-5;
        }
        year.feedback += share * chance * slopes * raw_slopes(skew).inverse();
    }
    year.covariance += share * (squares - raw_moments(truth) * raw_moments(truth).transpose());
}

double held_skew(double skew) {
    return std::copysign(std::clamp(std::abs(skew), least_skew_size, greatest_skew_size), skew);
}

AverageYear average_year(const std::vector<YearsInRange>& periods, double years, const Moments& truth) {
    AverageYear year;
    const auto standard = [&](double flow) { return (std::log10(flow) - truth.mean) / truth.sd; };
    for (const auto& period : periods) {
        add_years(static_cast<double>(period.years) / years, standard(period.lower), standard(period.upper),
                  held_skew(truth.skew), year);
    }
    return year;
}

/// Calls `visit` with each point of the grid and its weight. The variance takes the two Gauss points of a
/// gamma law, so that it stays positive. `factor` is the Cholesky factor of the covariance.
template <class Visit>
void visit_grid(double skew, const Matrix3d& factor, const Visit& visit) {
    const double shape = 1 / (factor(0, 0) * factor(0, 0));
    const double reach = std::sqrt(shape + 1);
    for (const double side : {-1.0, 1.0}) {
        for (const double mean_side : {-1.0, 1.0}) {
            for (const double skew_side : {-1.0, 1.0}) {
                const Vector3d node((1 + side * reach) / std::sqrt(shape), mean_side, skew_side);
                visit(Vector3d(Vector3d(1, 0, skew) + factor * node), (1 - side / reach) / 8);
            }
        }
    }
}

Matrix3d raw_covariance_on_grid(double skew, const Matrix3d& factor) {
    Vector3d mean = Vector3d::Zero();
    Matrix3d squares = Matrix3d::Zero();
    visit_grid(skew, factor, [&](const Vector3d& point, double weight) {
        const Vector3d raw = raw_moments(point);
        mean += weight * raw;
        squares += weight * raw * raw.transpose();
    });
    return squares - mean * mean.transpose();
}

/// Written out, because a skew that is given without error leaves the covariance singular.
Matrix3d cholesky_factor(const Matrix3d& covariance) {
    Matrix3d factor = Matrix3d::Zero();
    for (int column = 0; column < 3; ++column) {
        const Vector3d rest = covariance.col(column) - factor * factor.row(column).transpose();
        for (int row = column; row < 3 && rest[column] > 0; ++row) {
            factor(row, column) = rest[row] / std::sqrt(rest[column]);
        }
    }
    return factor;
}

using Triangle = Eigen::Matrix<double, 6, 1>;

Triangle lower_triangle(const Matrix3d& m) {
    return (Triangle() << m(0, 0), m(1, 0), m(1, 1), m(2, 0), m(2, 1), m(2, 2)).finished();
}

Matrix3d symmetric(const Triangle& t) {
    return (Matrix3d() << t[0], t[1], t[3], t[1], t[2], t[4], t[3], t[4], t[5]).finished();
}

/// The covariance of the central moments whose grid gives the raw moments this one. Newton's method starts
/// from the first-order answer, which alone would put upper limits out by several times. Under heavy
/// censoring its steps may lead out of the possible covariances. It then stops at their edge, as in PeakFQ.
Matrix3d central_covariance(const Matrix3d& raw, double skew) {
    const Matrix3d back = raw_slopes(skew).inverse();
    Triangle central = lower_triangle(back * raw * back.transpose());
    const auto misfit = [&](const Triangle& trial) {
        return lower_triangle(raw_covariance_on_grid(skew, cholesky_factor(symmetric(trial))) - raw);
    };
    const auto is_possible = [](const Triangle& trial, double margin) {
        return cholesky_factor(symmetric(trial)).diagonal().minCoeff() > margin * std::sqrt(trial[0]);
    };
    for (int iteration = 0; iteration < 100 && is_possible(central, 0.002); ++iteration) {
        const Triangle error = misfit(central);
        if (error.norm() < 1e-9 * raw.norm()) {
            break;
        }
        const double nudge = 1e-7 * central[0];
        Eigen::Matrix<double, 6, 6> slopes;
        for (int k = 0; k < 6; ++k) {
            slopes.col(k) = (misfit(central + nudge * Triangle::Unit(k)) - error) / nudge;
        }
        Triangle step = slopes.partialPivLu().solve(error);
        for (int halving = 0; halving < 100 && !is_possible(central - step, 0); ++halving) {
            step /= 2;
        }
        central -= step;
    }
    if (!central.allFinite() || !(central[0] > 0)) {
        throw NumericalError(
            "the errors of its moments cannot be found, because too few floods could be seen");
    }
    return symmetric(central);
}

Matrix3d station_covariance(const AverageYear& year, double years, double skew) {
    const Matrix3d gain = (Matrix3d::Identity() - year.feedback).inverse();
    return central_covariance(gain * year.covariance * gain.transpose() / years, skew);
}

/// The years of a complete record whose skew would have this error, by Griffis and others (2004).
double effective_years(double skew, double mse) {
    const double square = skew * skew;
    const auto excess = [&](double n) {
        const double a = -17.75 / (n * n) + 50.06 / (n * n * n);
        const double b = 3.93 / std::pow(n, 0.3) - 30.97 / std::pow(n, 0.6) + 37.1 / std::pow(n, 0.9);
        const double c = -6.16 / std::pow(n, 0.56) + 36.83 / std::pow(n, 1.12) - 66.9 / std::pow(n, 1.68);
        return (6 / n + a) * (1 + (1.5 + b) * square + (15.0 / 48 + c) * square * square) - mse;
    };
    if (excess(5) < 0) {
        throw NumericalError(
            "the station's skew is worth under five years, so it has no effective record length");
    }
    return find_root(excess, 5, 1e7);
}

}  // namespace

MomentErrors::MomentErrors(const Sample& sample) : sample_(sample) {
    for (const auto& period : sample.periods) {
        years_ += static_cast<double>(period.years);
    }
}

double MomentErrors::station_skew_mse(const Moments& station) const {
    if (sample_.regional && sample_.regional->station_mse) {
        return *sample_.regional->station_mse;
    }
    if (sample_.has_tested_low_outliers) {
        return freeboard::station_skew_mse(station.skew, years_);
    }
    const double plain_years = std::min(years_, longest_formula_record);
    const auto censoring_ratio = [&](double skew) {
        const Moments truth{station.mean, station.sd, skew};
        return station_covariance(average_year(sample_.periods, years_, truth), years_, skew)(2, 2) /
               station_covariance(average_year({{0, infinity, 1}}, 1, truth), plain_years, skew)(2, 2);
    };
    const double ratio = std::abs(station.skew) >= least_skew_size
                             ? censoring_ratio(station.skew)
                             : std::lerp(censoring_ratio(-least_skew_size), censoring_ratio(least_skew_size),
                                         (1 + station.skew / least_skew_size) / 2);
    return ratio * freeboard::station_skew_mse(station.skew, plain_years);
}

double MomentErrors::station_share(const Moments& station) const {
    const RegionalSkew& regional = sample_.regional.value();
    if (regional.weighting == SkewWeighting::regional_only) {
        return 0;
    }
    double mse = station_skew_mse(station);
    if (regional.weighting == SkewWeighting::record_length) {
        mse *= effective_years(station.skew, mse) / years_;
    } else if (regional.weighting == SkewWeighting::censoring_adjusted && std::abs(station.skew) >= 0.04) {
        // A nudge to the skew is multiplied by this much before the iteration settles.
        const Matrix3d slopes = raw_slopes(held_skew(station.skew));
        const Matrix3d feedback =
            slopes.inverse() * average_year(sample_.periods, years_, station).feedback * slopes;
        mse /= (Matrix3d::Identity() - feedback).inverse()(2, 2);
    }
    return regional.mse / (regional.mse + mse);
}

MomentGrid MomentErrors::grid_about(const Moments& truth) const {
    const Moments held{truth.mean, truth.sd, std::clamp(truth.skew, -greatest_grid_skew, greatest_grid_skew)};
    Matrix3d covariance = station_covariance(average_year(sample_.periods, years_, held), years_, held.skew);
    if (const auto& regional = sample_.regional) {
        const double share = regional->weighting == SkewWeighting::regional_only
                                 ? 0
                                 : regional->mse / (regional->mse + station_skew_mse(held));
        covariance.row(2) *= share;
        covariance.col(2) *= share;
        covariance(2, 2) += (1 - share) * (1 - share) * regional->mse;
    }
    MomentGrid grid;
    std::size_t count = 0;
    visit_grid(truth.skew, cholesky_factor(covariance), [&](const Vector3d& point, double weight) {
        grid.at(count++) = {{truth.mean + truth.sd * point[1], truth.sd * std::sqrt(point[0]), point[2]},
                            weight};
    });
    return grid;
}

}  // namespace freeboard::inline floods
