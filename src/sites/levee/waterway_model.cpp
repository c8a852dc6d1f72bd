#include "sites/levee/waterway_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/numerics.hpp"

namespace freeboard::inline sites {
namespace {

/// Stands for zero where a far tail of an input would divide by it. The reader warns of such tails.
constexpr double almost_zero = 1e-4;

std::size_t share(RandomInputs& inputs, const NamedInput& input, Effect effect) {
    const auto column = inputs.find(input.name);
    return column ? *column : inputs.add(input.name, input.distribution, effect);
}

/// The flow at which a rising function of it reaches zero.
double flow_where(const Function& excess) {
    if (excess(0) >= 0) {
        return 0;
    }
    const auto log_flow = find_rising_root(
        [&](double x) { return excess(std::exp(std::clamp(x, -20.0, std::log(unlimited_flow)))); }, 5, 1);
    if (log_flow) {
        return std::exp(*log_flow);
    }
    return excess(1) < 0 ? unlimited_flow : 0;
}

}  // namespace

WaterwayModel::WaterwayModel(const Waterway& waterway, std::optional<double> top_level, RandomInputs& inputs)
    : waterway_(waterway) {
    // Along a reach, a change that lowers the water at one section can raise it at another.
    const auto effect = [&](Effect usual) { return waterway.is_reach() ? Effect::unknown : usual; };
    for (const auto& section : waterway.sections) {
        auto& columns = sections_.emplace_back();
        for (const auto& [roughness, area, perimeter] : section.parts) {
            columns.parts.insert(columns.parts.end(), {share(inputs, roughness, Effect::loads),
                                                       share(inputs, area, effect(Effect::resists)),
                                                       share(inputs, perimeter, Effect::loads)});
        }
        columns.bed_change = share(inputs, section.bed_change, effect(Effect::loads));
    }
    if (waterway.rating) {
        rating_error_ = inputs.add(
            "rating", make_distribution("normal", {{"mean", 0}, {"sd", waterway.rating->sd.empty() ? 0 : 1}}),
            Effect::loads);
    }
    if (waterway.slope) {
        slope_ = share(inputs, *waterway.slope, Effect::resists);
        slope_factor_ = share(inputs, waterway.slope_factor, Effect::resists);
    }
    if (waterway.downstream_level) {
        downstream_level_ = share(inputs, *waterway.downstream_level, Effect::loads);
    }
    if (!waterway.capacity_factor.is_fixed()) {
        capacity_factor_ = inputs.add("capacity", waterway.capacity_factor, Effect::resists);
    }
    if (waterway.is_reach()) {
        for (const auto& section : waterway.sections) {
            tops_.push_back(section.top_level ? *section.top_level : top_level.value());
        }
        find_critical_section(inputs.at_means(1));
    }
}

void WaterwayModel::find_critical_section(const Points& means) {
    const double flow = capacity(means, 0, tops_[critical_]);
    const auto levels = profile(means, 0, flow);
    for (std::size_t i = 0; i < tops_.size(); ++i) {
        critical_ = levels[i].level - tops_[i] > levels[critical_].level - tops_[critical_] ? i : critical_;
    }
}

std::optional<double> WaterwayModel::bed_level() const {
    return waterway_.sections.empty() ? waterway_.bed_level
                                      : waterway_.sections[critical_].geometry->bed_level();
}

Curve WaterwayModel::rating(const Points& values, std::size_t point) const {
    const Rating& table = waterway_.rating.value();
    std::vector<double> levels = table.level;
    for (std::size_t i = 0; i < table.sd.size(); ++i) {
        levels[i] = std::max(levels[i] + values(point, rating_error_) * table.sd[i],
                             i > 0 ? levels[i - 1] + 1e-6 : -infinity);
    }
    return {table.flow, levels, table.beyond};
}

double WaterwayModel::root_slope(const Points& values, std::size_t point) const {
    return std::sqrt(
        std::max(values(point, slope_) * values(point, slope_factor_), almost_zero * almost_zero));
}

double WaterwayModel::capacity_factor(const Points& values, std::size_t point) const {
    return capacity_factor_ ? std::max(values(point, *capacity_factor_), almost_zero) : 1;
}

SectionState WaterwayModel::section_state(const Points& values, std::size_t point,
                                          std::size_t section) const {
    const auto& [columns, bed_change] = sections_[section];
    SectionState state{waterway_.sections[section].geometry.get(), {}, values(point, bed_change)};
    const auto positive = [&](std::size_t column) { return std::max(values(point, column), almost_zero); };
    for (std::size_t i = 0; i < columns.size(); i += 3) {
        state.parts.push_back({positive(columns[i]) / waterway_.manning_factor, positive(columns[i + 1]),
                               positive(columns[i + 2])});
    }
    return state;
}

std::vector<ProfilePoint> WaterwayModel::profile(const Points& values, std::size_t point, double flow) const {
    ReachState reach{{}, {}, waterway_.contraction, waterway_.expansion};
    for (std::size_t i = 0; i < sections_.size(); ++i) {
        reach.sections.push_back(section_state(values, point, i));
        reach.distances.push_back(waterway_.sections[i].distance);
    }
    double downstream = 0;
    if (waterway_.slope) {
        downstream = reach.sections[0].level_for(flow / root_slope(values, point));
    } else if (waterway_.rating) {
        downstream = rating(values, point)(flow);
    } else {
        downstream = values(point, downstream_level_);
    }
    if (!waterway_.is_reach()) {
        return {{downstream, flow > 0 && reach.sections[0].at(downstream).froude(flow) > 1}};
    }
    return backwater_profile(reach, flow, downstream);
}

double WaterwayModel::level(const Points& values, std::size_t point, double flow) const {
    flow = std::clamp(flow / capacity_factor(values, point), 0.0, unlimited_flow);
    if (sections_.empty()) {
        return rating(values, point)(flow);
    }
    const auto levels = profile(values, point, flow);
    double highest = levels[critical_].level;
    for (std::size_t i = 0; i < tops_.size(); ++i) {
        highest = std::max(highest, levels[i].level - tops_[i] + tops_[critical_]);
    }
    return highest;
}

double WaterwayModel::capacity(const Points& values, std::size_t point, double level, bool finite) const {
    if (sections_.empty()) {
        const Curve curve = rating(values, point);
        if (waterway_.rating->beyond == Beyond::flat && !finite &&
            (level < curve.y().front() || level >= curve.y().back())) {
            return level < curve.y().front() ? 0 : unlimited_flow;
        }
        return capacity_factor(values, point) * std::max(0.0, Curve(curve.y(), curve.x())(level));
    }
    if (waterway_.is_reach()) {
        return flow_where([&](double flow) { return this->level(values, point, flow) - level; });
    }
    return capacity_factor(values, point) * root_slope(values, point) *
           section_state(values, point, 0).at(level).conveyance;
}

void WaterwayModel::check(const Points& values, double flow, Results& results) const {
    if (waterway_.rating && rating(values, 0).extrapolates(flow)) {
        const auto& flows = waterway_.rating->flow;
        results.warn(codes.table_extended,
                     fmt::format("some results rest on extending the rating, which runs from {} to {}",
                                 describe(flows.front(), Quantity::flow, results.units()),
                                 describe(flows.back(), Quantity::flow, results.units())));
    }
    const auto points = sections_.empty() ? std::vector<ProfilePoint>{} : profile(values, 0, flow);
    // A held conveyance gives one flow a range of levels, and a little more flow finds the top of that range.
    const auto higher = sections_.empty() ? points : profile(values, 0, 1.01 * flow);
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (section_state(values, 0, i).gain_from_breaks(higher[i].level) > 0.1) {
            results.warn(
                codes.input_unusual,
                fmt::format(
                    "{} has a flooded flat bank in one part with its channel, and so carries over a tenth "
                    "too little; give breaks at the banks",
                    waterway_.is_reach() ? "section " + waterway_.sections[i].id : "the section"));
        }
        if (points[i].supercritical) {
            results.warn(codes.supercritical_flow,
                         waterway_.is_reach()
                             ? fmt::format("the flow is supercritical at or just below section {}, where the "
                                           "critical level stands in for the real one",
                                           waterway_.sections[i].id)
                             : "the flow at normal depth is supercritical, so a hydraulic jump could stand "
                               "well above it");
        }
    }
}

}  // namespace freeboard::inline sites
