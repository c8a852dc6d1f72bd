#include "hydraulics/backwater.hpp"

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"
#include "core/numerics.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline hydraulics {
namespace {

constexpr double tolerance = 2e-4;
constexpr int max_halvings = 9;
constexpr double least_depth = 1e-6;

/// The water at a place between two sections: 0 at the lower and 1 at the upper.
struct Station {
    double place = 0;
    double level = 0;
    double velocity_head = 0;
    double friction_slope = 0;
    double froude = 0;
    bool supercritical = false;
};

class Stretch {
public:
    Stretch(const ReachState& reach, std::size_t lower, std::size_t upper, double flow)
        : reach_(reach),
          lower_(reach.sections[lower]),
          upper_(reach.sections[upper]),
          length_(reach.distances[upper] - reach.distances[lower]),
          flow_(flow) {}

    double bed_at(double place) const { return std::lerp(lower_.bed_level(), upper_.bed_level(), place); }

    Station at(double place, double level) const {
        const double depth = std::max(level - bed_at(place), least_depth);
        const auto a = place < 1 ? lower_.at(lower_.bed_level() + depth) : SectionState::Flow{};
        const auto b = place > 0 ? upper_.at(upper_.bed_level() + depth) : SectionState::Flow{};
        const SectionState::Flow blend{std::max(std::lerp(a.area, b.area, place), 1e-20),
                                       std::max(std::lerp(a.width, b.width, place), 1e-10),
                                       std::max(std::lerp(a.conveyance, b.conveyance, place), 1e-30),
                                       std::lerp(a.energy_coefficient, b.energy_coefficient, place)};
        return {place, level, blend.energy_coefficient * std::pow(flow_ / blend.area, 2) / (2 * gravity),
                std::pow(flow_ / blend.conveyance, 2), blend.froude(flow_)};
    }

    /// Searches down from `above`, so that a compound section gives its highest critical level.
    Station critical(double place, double above) const {
        const double bed = bed_at(place);
        const auto calm = [&](double log_depth) {
            return -std::log(at(place, bed + std::exp(log_depth)).froude);
        };
        const auto log_depth = find_rising_root(calm, std::log(std::max(above - bed, 0.01)), 0.2);
        Station station = at(place, bed + (log_depth ? std::exp(*log_depth) : least_depth));
        station.supercritical = true;
        return station;
    }

    Station advance(const Station& from, const Station& whole, int halvings) const {
        const Station middle = step(from, (from.place + whole.place) / 2);
        const Station end = step(middle, whole.place);
        const bool steep_throughout = from.froude > 0.999 && middle.froude > 0.999 && end.froude > 0.999;
        if (halvings == max_halvings || steep_throughout ||
            (std::abs(end.level - whole.level) < tolerance && end.supercritical == from.supercritical)) {
            return end;
        }
        const Station refined = advance(from, middle, halvings + 1);
        return advance(refined, step(refined, whole.place), halvings + 1);
    }

    Station step(const Station& from, double place) const {
        const auto surplus = [&](double level) {
            const Station here = at(place, level);
            const double speeding_up = from.velocity_head - here.velocity_head;
            const double loss =
                length_ * (place - from.place) * (from.friction_slope + here.friction_slope) / 2 +
                (speeding_up > 0 ? reach_.contraction : -reach_.expansion) * speeding_up;
            return level + here.velocity_head - from.level - from.velocity_head - loss;
        };
        const Station floor = critical(place, bed_at(place) + from.level - bed_at(from.place));
        if (surplus(floor.level) >= 0) {
            return floor;
        }
        const auto level =
            find_rising_root(surplus, floor.level, std::max(from.level - floor.level, 0.0) + 0.5);
        if (!level) {
            throw NumericalError("the water surface has no solution");
        }
        Station station = at(place, *level);
        station.supercritical = from.supercritical;
        return station;
    }

private:
    const ReachState& reach_;
    const SectionState& lower_;
    const SectionState& upper_;
    double length_;
    double flow_;
};

}  // namespace

std::vector<ProfilePoint> backwater_profile(const ReachState& reach, double flow, double downstream_level) {
    std::vector<ProfilePoint> profile;
    if (!(flow > 0)) {
        for (const auto& section : reach.sections) {
            downstream_level = std::max(downstream_level, section.bed_level());
            profile.push_back({downstream_level});
        }
        return profile;
    }
    const Stretch outlet(reach, 0, 0, flow);
    const bool too_low = outlet.at(0, downstream_level).froude > 1;
    profile.push_back({too_low ? outlet.critical(0, downstream_level).level : downstream_level, too_low});
    for (std::size_t upper = 1; upper < reach.sections.size(); ++upper) {
        const Stretch stretch(reach, upper - 1, upper, flow);
        const Station from = stretch.at(0, profile.back().level);
        const Station end = stretch.advance(from, stretch.step(from, 1), 0);
        profile.push_back({end.level, end.supercritical});
    }
    return profile;
}

}  // namespace freeboard::inline hydraulics
