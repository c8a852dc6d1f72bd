#include "floods/bayes/coordinates.hpp"

#include <algorithm>
#include <cmath>

#include "math/stats/normal.hpp"

namespace freeboard::inline floods {

namespace {

/// Takes the whole line onto the side of -1 / bend that holds zero.
double bent(double y, double bend) {
    return bend == 0 ? y : std::expm1(bend * y) / bend;
}

double straightened(double x, double bend) {
    return bend == 0 ? x : std::log(std::max(1 + bend * x, 1e-3)) / bend;
}

}  // namespace

Coordinates::Coordinates(const PosteriorDensity& density) : density_(density) {
    const Sample& sample = density.sample();
    std::vector<double> measured = sample.measured();
    std::ranges::sort(measured);
    // A curve must reach down to the most that each year can have been, and up to the least.
    smallest_ = measured[measured.size() / 4];
    largest_ = measured[measured.size() - 1 - measured.size() / 4];
    const auto include = [&](double least, double most) {
        smallest_ = std::min(smallest_, most);
        largest_ = std::max(largest_, least);
    };
    for (const double value : sample.exact) {
        include(value, value);
    }
    for (const UncertainPeak& peak : sample.uncertain) {
        include(peak.values.front(), peak.values.back());
    }
    for (const YearsInRange& range : sample.censored) {
        include(range.lower, range.upper);
    }
    if (sample.exceedances) {
        include(0, sample.exceedances->threshold);
    }
    if (smallest_ == largest_) {
        include(measured.back(), measured.front());
    }
    if (density.family().kind == FitFamily::Kind::logarithmic) {
        smallest_ = std::log(smallest_);
        largest_ = std::log(largest_);
    }
}

ShapeRange Coordinates::slices() const {
    return density_.family().has_location() ? density_.shapes() : ShapeRange{};
}

double Coordinates::bend(double shape) const {
    const double limit =
        density_.family().unit_law(shape)->quantile(0, shape > 0 ? Tail::lower : Tail::upper);
    return std::isfinite(limit) ? -1 / limit : 0;
}

Point Coordinates::point_of(const Member& member) const {
    if (!density_.family().has_location()) {
        return {std::log(member.scale), density_.family().has_shape() ? std::log(member.shape) : 0};
    }
    const double low = straightened((smallest_ - member.location) / member.scale, bend(member.shape));
    const double high = straightened((largest_ - member.location) / member.scale, bend(member.shape));
    return {low, std::log(high - low)};
}

Coordinates::Place Coordinates::at(Point point, double shape) const {
    const FitFamily& family = density_.family();
    if (shape_is_spread(family)) {
        const Member member{0, std::exp(point.first), std::exp(point.second)};
        return {member, density_.at(member) + point.second};
    }
    if (!family.has_location()) {
        // There is one parameter, so the second coordinate is a spare with a law of its own.
        const Member member{0, std::exp(point.first), 0};
        return {member, density_.at(member) + point.first + normal_log_density(point.second)};
    }
    const double bend = this->bend(shape);
    const double high = point.first + std::exp(point.second);
    const double width = bent(high, bend) - bent(point.first, bend);
    const double scale = (largest_ - smallest_) / width;
    const Member member{smallest_ - scale * bent(point.first, bend), scale, shape};
    const double log_jacobian = std::log(scale * scale / width) + bend * (point.first + high) + point.second;
    const double log_density = density_.at(member) + log_jacobian;
    return {member, std::isfinite(log_density) ? log_density : -infinity};
}

}  // namespace freeboard::inline floods
