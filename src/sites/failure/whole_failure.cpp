#include "sites/failure/whole_failure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace freeboard::inline sites {

namespace {

/// With a `top`, the curve jumps to certainty there.
FailureMode fragility_mode(const Curve& fragility, std::optional<double> top) {
    std::vector<double> levels = fragility.x();
    std::erase_if(levels, [=](double level) { return top && level >= just_below(*top); });
    std::vector<Distribution> chances;
    for (const double level : levels) {
        chances.emplace_back(fragility(level));
    }
    if (top) {
        chances.insert(chances.end(),
                       {Distribution(levels.empty() ? 0 : fragility(*top)), Distribution(1.0)});
        levels.insert(levels.end(), {just_below(*top), *top});
    }
    FailureMode mode{.id = "overtopping", .follows_crest = true, .feels_waves = true};
    mode.response.tree = {{"fragility", UncertainTable("", levels, chances, Interpolation::linear,
                                                       UncertainTable::Ends::zero_below)}};
    mode.response.settle();
    return mode;
}

bool describes_overtopping(const FailureMode& mode, double crest, bool is_fixed) {
    if (mode.hazard || (!mode.follows_crest && mode.id != "overtopping")) {
        return false;
    }
    const std::vector<double> levels = mode.response.own_loads();
    return mode.response.strength || (!levels.empty() && just_below(levels.back()) > crest) ||
           (is_fixed && mode.feels_waves && mode.response.at({crest}).front() == 1);
}

/// The site's own, or else those of the listed mode that costs most at the crest.
ByMeasure<LossTables> losses_at_crest(const FailureModel& model, const PlainFailure& plain,
                                      const Field& site) {
    ByMeasure<LossTables> losses = plain.losses.with_failure;
    const double crest = plain.crest ? plain.crest->from_normal(0) : plain.fragility.value().x().back();
    for (std::size_t measure = 0; measure < losses.size(); ++measure) {
        if (!losses[measure].is_given() && model.has_measure(measure)) {
            const FailureMode& worst =
                *std::ranges::max_element(model.modes, {}, [&](const FailureMode& mode) {
                    return std::pair(mode.losses[measure].mean_at(crest, model.day_weight), mode.id);
                });
            losses[measure] = worst.losses[measure];
            site["consequences"].warn(
                codes.input_assumed,
                fmt::format("gives no {}, so overtopping is assumed to cost as much as {}",
                            measure_names[measure], worst.id));
        }
    }
    return losses;
}

}  // namespace

FailureModel whole_failure(FailureModel listed, const PlainFailure& plain, const Field& site) {
    FailureModel model = std::move(listed);
    const double crest = plain.crest ? plain.crest->from_normal(0) : infinity;
    const bool is_fixed = !plain.crest || plain.crest->is_fixed();
    const auto is_described = [&] {
        return std::ranges::any_of(model.modes, [=](const FailureMode& mode) {
            return describes_overtopping(mode, crest, is_fixed);
        });
    };
    const auto add = [&](FailureMode mode, const char* other_id) {
        for (std::string id = other_id; std::ranges::count(model.modes, mode.id, &FailureMode::id) > 0;
             id += "_") {
            mode.id = id;
        }
        mode.losses = losses_at_crest(model, plain, site);
        mode.listed = model.modes.size();
        model.modes.push_back(std::move(mode));
    };
    if (plain.fragility) {
        FailureMode mode = fragility_mode(*plain.fragility, {});
        const bool stops_short = plain.crest && !is_described() &&
                                 (plain.is_levee || !describes_overtopping(mode, crest, is_fixed));
        if (stops_short && (plain.is_levee || is_fixed)) {
            mode = fragility_mode(*plain.fragility, crest);
        } else if (stops_short) {
            mode.id = "fragility";
        }
        add(std::move(mode), "fragility");
    }
    if (plain.crest && !is_described()) {
        add(crest_mode(*plain.crest, {}), "crest");
    }
    std::ranges::sort(model.modes, {}, &FailureMode::id);
    return model;
}

}  // namespace freeboard::inline sites
