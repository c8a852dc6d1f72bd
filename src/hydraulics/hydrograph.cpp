#include "hydraulics/hydrograph.hpp"

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <utility>

#include "core/constants.hpp"
#include "core/numerics.hpp"
#include "math/stats/boost_policy.hpp"

namespace freeboard::inline hydraulics {
namespace {

/// A step that lands on the last ordinate may miss it by rounding.
constexpr double time_slack = 1e-6;

}  // namespace

Hydrograph Hydrograph::gamma(double time_to_peak, double exponent) {
    Hydrograph shape;
    shape.time_to_peak_ = time_to_peak;
    shape.exponent_ = exponent;
    return shape;
}

Hydrograph Hydrograph::tabulated(std::vector<double> time, std::vector<double> flow) {
    const double start = time.front();
    for (double& each : time) {
        each -= start;
    }
    Hydrograph shape;
    shape.volume_after_.resize(time.size());
    shape.highest_after_ = flow;
    for (std::size_t i = time.size() - 1; i-- > 0;) {
        shape.volume_after_[i] =
            shape.volume_after_[i + 1] + (time[i + 1] - time[i]) * (flow[i] + flow[i + 1]) / 2;
        shape.highest_after_[i] = std::max(flow[i], shape.highest_after_[i + 1]);
    }
    shape.table_.emplace(std::move(time), std::move(flow), Beyond::flat);
    return shape;
}

double Hydrograph::at(double time) const {
    if (table_) {
        return time > table_->x().back() + time_slack ? 0 : (*table_)(time);
    }
    const double tau = time / time_to_peak_;
    return tau > 0 ? std::exp(exponent_ * (std::log(tau) + 1 - tau)) : 0;
}

double Hydrograph::volume_after(double time) const {
    if (!table_) {
        const double m = exponent_;
        const double whole =
            time_to_peak_ * std::exp(m + boost::math::lgamma(m + 1, MathPolicy{}) - (m + 1) * std::log(m));
        return time > 0 ? whole * boost::math::gamma_q(m + 1, m * time / time_to_peak_, MathPolicy{}) : whole;
    }
    if (time >= table_->x().back()) {
        return 0;
    }
    const std::size_t next = segment_of(table_->x(), time) + 1;
    return volume_after_[next] + (table_->x()[next] - time) * (at(time) + table_->y()[next]) / 2;
}

double Hydrograph::highest_after(double time) const {
    if (!table_) {
        return at(std::max(time, time_to_peak_));
    }
    return time >= table_->x().back() ? at(time)
                                      : std::max(at(time), highest_after_[segment_of(table_->x(), time) + 1]);
}

double Hydrograph::largest_mean(double duration) const {
    if (duration == 0) {
        return highest_after(0);
    }
    std::vector<double> starts{0, time_to_peak_};
    for (const double corner : corners()) {
        starts.insert(starts.end(), {corner, std::max(0.0, corner - duration)});
    }
    std::ranges::sort(starts);

    const auto mean_from = [&](double start) {
        return (volume_after(start) - volume_after(start + duration)) / duration;
    };
    const auto gain = [&](double start) { return at(start + duration) - at(start); };
    double largest = mean_from(0);
    for (std::size_t i = 1; i < starts.size(); ++i) {
        largest = std::max(largest, mean_from(starts[i]));
        if (gain(starts[i - 1]) > 0 && gain(starts[i]) < 0) {
            largest = std::max(largest, mean_from(find_root(gain, starts[i - 1], starts[i])));
        }
    }
    return largest;
}

double Hydrograph::end() const {
    if (table_) {
        return table_->x().back();
    }
    const double log_drop = std::log(1e6) / exponent_;
    return time_to_peak_ *
           find_root([=](double tau) { return std::log(tau) + 1 - tau + log_drop; }, 1, 4 + 2 * log_drop);
}

std::vector<double> Hydrograph::corners() const {
    return table_ ? table_->x() : std::vector<double>{};
}

double Hydrograph::resolving_step() const {
    // An exponent below 1 starts with an infinite slope, which needs short steps as a narrow peak does.
    return table_ ? infinity : time_to_peak_ / (4 * std::max(std::sqrt(exponent_), 4 / exponent_));
}

}  // namespace freeboard::inline hydraulics
