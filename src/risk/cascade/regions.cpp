#include "risk/cascade/regions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "math/stats/normal.hpp"
#include "risk/routing/network_model.hpp"

namespace freeboard::inline risk {

namespace {

constexpr std::size_t most_tails = 3;
/// Where the two bands of a tail begin, in standard deviations from the middle.
constexpr double far = 2.3;
constexpr double very_far = 4;

/// The weighted moments of some years.
class Cloud {
public:
    Cloud(const Masses& masses, const Points& points) : masses_(masses), points_(points) {
        for (const auto& [year, mass] : masses) {
            mass_ += mass;
        }
        for (const auto& [year, mass] : masses) {
            squares_ += std::pow(mass / mass_, 2);
        }
    }

    double mass() const { return mass_; }
    /// The standard error of a mean of standard normals.
    double noise() const { return std::sqrt(squares_); }

    double mean(std::size_t axis) const {
        double sum = 0;
        for (const auto& [year, mass] : masses_) {
            sum += mass / mass_ * points_(year, axis);
        }
        return sum;
    }

    /// Somewhat wider than the years, and more so if they are few.
    double covering_sd(std::size_t axis) const {
        const double middle = mean(axis);
        double variance = 0;
        for (const auto& [year, mass] : masses_) {
            variance += mass / mass_ * std::pow(points_(year, axis) - middle, 2);
        }
        return std::min(0.15 + 1.2 * std::sqrt(variance + squares_ / 2), 1.1);
    }

private:
    const Masses& masses_;
    const Points& points_;
    double mass_ = 0;
    double squares_ = 0;
};

/// The more axes are looked at, the more standard errors some of them reach by chance.
double errors_beyond_chance(std::size_t axes) {
    return std::max(2.5, 0.8 + std::sqrt(2 * std::log(static_cast<double>(std::max<std::size_t>(axes, 1)))));
}

Region region_of(const Cloud& cloud, std::size_t first_axis, std::size_t end_axis) {
    Region region{cloud.mass(), cloud.mean(storm_axis), cloud.covering_sd(storm_axis)};
    // A shift that a few heavy years could give by chance would only do harm.
    const double least_shift = std::max(errors_beyond_chance(end_axis - first_axis) * cloud.noise(), 0.25);
    for (std::size_t axis = first_axis; axis < end_axis; ++axis) {
        if (const double shift = cloud.mean(axis); std::abs(shift) > least_shift) {
            region.shifts.push_back({axis, shift});
        }
    }
    return region;
}

/// The years in one band of one axis.
struct TailBand {
    std::size_t axis = 0;
    double mass = 0;
    Masses years = {};
};

/// Those that hold a notable share, which is more than chance would put there. The heaviest come first.
std::vector<TailBand> tails_of(const Masses& masses, const Points& points, const Region& whole,
                               std::size_t first_axis, std::size_t end_axis) {
    const double noise = errors_beyond_chance(end_axis - first_axis) * Cloud(masses, points).noise();
    std::vector<TailBand> tails;
    for (std::size_t axis = first_axis; axis < end_axis; ++axis) {
        const auto shifted = std::ranges::find(whole.shifts, axis, &YearProposal::Shift::axis);
        const double middle = shifted == whole.shifts.end() ? 0 : shifted->mean;
        // Far and very far, below and then above.
        std::array<TailBand, 4> bands{{{axis}, {axis}, {axis}, {axis}}};
        for (const auto& [year, mass] : masses) {
            if (const double away = points(year, axis) - middle; std::abs(away) > far) {
                TailBand& band = bands.at((away > 0 ? 2 : 0) + (std::abs(away) > very_far ? 1 : 0));
                band.mass += mass;
                band.years.emplace_back(year, mass);
            }
        }
        for (std::size_t i = 0; i < bands.size(); ++i) {
            const double by_chance = normal_cdf(i % 2 == 0 ? -far : -very_far);
            if (bands[i].mass / whole.mass >
                std::max(notable_tail, by_chance + noise * std::sqrt(by_chance))) {
                tails.push_back(std::move(bands[i]));
            }
        }
    }
    std::ranges::stable_sort(tails, std::greater{}, &TailBand::mass);
    tails.resize(std::min(tails.size(), most_tails));
    return tails;
}

}  // namespace

double overlap_of(const Region& one, const Region& other) {
    using Shift = YearProposal::Shift;
    double squares = 0;
    const auto add = [&](const Shift& a, const Shift& b) {
        squares += std::pow(a.mean - b.mean, 2) / (a.sd * b.sd);
    };
    add({storm_axis, one.storm_mean, one.storm_sd}, {storm_axis, other.storm_mean, other.storm_sd});
    for (const Shift& shift : one.shifts) {
        const auto match = std::ranges::find(other.shifts, shift.axis, &Shift::axis);
        add(shift, match == other.shifts.end() ? Shift{} : *match);
    }
    for (const Shift& shift : other.shifts) {
        if (std::ranges::find(one.shifts, shift.axis, &Shift::axis) == one.shifts.end()) {
            add({}, shift);
        }
    }
    return std::exp(-squares / 2);
}

std::vector<Region> regions_of(const Masses& masses, const Points& points, std::size_t first_axis,
                               std::size_t end_axis) {
    std::vector<Region> regions{region_of({masses, points}, first_axis, end_axis)};
    for (const TailBand& tail : tails_of(masses, points, regions.front(), first_axis, end_axis)) {
        const Cloud cloud(tail.years, points);
        Region& region = regions.emplace_back(region_of(cloud, first_axis, end_axis));
        // A normal's far tail is narrow, so a narrow part wastes fewer years on it.
        std::erase_if(region.shifts, [&](const auto& shift) { return shift.axis == tail.axis; });
        region.shifts.push_back({tail.axis, cloud.mean(tail.axis), cloud.covering_sd(tail.axis)});
    }
    return regions;
}

}  // namespace freeboard::inline risk
