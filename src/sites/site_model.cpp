#include "sites/site_model.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "sites/dam/dam_router.hpp"
#include "sites/dam/spillway_rating.hpp"

namespace freeboard::inline sites {

namespace {

void scale_losses(ByMeasure<LossTables>& losses, const Change& change) {
    losses[life_measure].factor *= change.life_loss_factor;
    losses[damage_measure].factor *= change.damage_factor;
}

void change_structure(SiteModel& model, const Change& change) {
    // A law that is rescaled for nothing would be slower to sample.
    const auto rescale = [](Distribution& law, double offset, double factor) {
        law = offset == 0 && factor == 1 ? law : law.rescaled(offset, factor);
    };
    const auto raise = [&](Distribution& level) { rescale(level, change.crest_raise, 1); };
    raise(model.dam.crest_level);
    if (model.crest) {
        raise(*model.crest);
    }
    if (model.levee) {
        if (model.levee->top_level) {
            raise(*model.levee->top_level);
        }
        for (ChannelSection& section : model.levee->waterway.sections) {
            if (section.top_level) {
                *section.top_level += change.crest_raise;
            }
        }
    }
    for (Spillway& spillway : model.dam.spillways) {
        rescale(spillway.length, 0, spillway.is_crest ? 1 : change.spillway_factor);
    }
    rescale(model.initial_level, -change.pool_lowering, 1);
}

void give_rating(FailureModel& failure, const Dam& dam, const std::vector<std::size_t>& failed_gates) {
    for (FailureMode& mode : failure.modes) {
        if (mode.has_dams_rating) {
            mode.response.rating = spillway_rating(dam, failed_gates);
            mode.response.settle();
        }
    }
}

}  // namespace

SiteModel apply(SiteModel model, const Change& change) {
    change_structure(model, change);
    for (FailureMode& mode : model.failure.modes) {
        Response& response = mode.response;
        if (mode.is_crest) {
            response.strength = model.crest;
        } else if (mode.follows_crest) {
            response.shift += change.crest_raise;
        }
        mode.pool_lowering += change.pool_lowering;
        if (mode.id == change.mode) {
            response.shift += change.strength_raise;
            response.factor *= change.probability_factor;
            mode.is_crest = mode.is_crest && response.shift == 0 && response.factor == 1;
        }
        if (mode.id == change.mode || change.mode.empty()) {
            scale_losses(mode.losses, change);
        }
    }
    if (change.spillway_factor != 1) {
        give_rating(model.failure, model.dam, {});
    }
    if (change.mode.empty()) {
        scale_losses(model.failure.without_failure, change);
        model.assumed_life_loss *= change.life_loss_factor;
    }
    return model;
}

std::string obstacle_to_change(const Change& change, const SiteModel& model) {
    const bool is_routed = model.is_routed() && !model.pool;
    if (!is_routed && (change.spillway_factor != 1 || change.pool_lowering > 0)) {
        return "no flood is routed through a reservoir here";
    }
    if (change.spillway_factor != 1 && std::ranges::all_of(model.dam.spillways, &Spillway::is_crest)) {
        return "the dam has no weir to lengthen";
    }
    if (change.pool_lowering > 0 &&
        model.initial_level.from_normal(0) - change.pool_lowering < model.dam.reservoir->level_at(0)) {
        return "the pool is not so deep";
    }
    const std::vector<FailureMode>& modes = model.failure.modes;
    const auto mode = std::ranges::find(modes, change.mode, &FailureMode::id);
    if (!change.mode.empty() && mode == modes.end()) {
        return "the site has no mode " + change.mode;
    }
    if (change.strength_raise > 0 && mode->hazard) {
        return "strength_raise is a height, and the mode " + change.mode + " has a hazard of its own";
    }
    if (change.crest_raise > 0 && std::ranges::none_of(modes, &FailureMode::follows_crest)) {
        return "no mode has follows_crest";
    }
    if (change.crest_raise > 0 && model.identity.type != DamType::embankment) {
        return "a higher crest adds to the load on a concrete dam, which only a study of its stability can "
               "weigh";
    }
    return "";
}

std::vector<GateCase> gate_cases(const SiteModel& model, const FailureModel& failure) {
    std::map<std::vector<std::size_t>, double> chances;
    if (!model.pool && std::ranges::any_of(failure.modes, &FailureMode::has_dams_rating)) {
        for (const DamState& state : DamRouter(model.dam).states()) {
            chances[state.failed_gates] += state.chance;
        }
    }
    if (chances.empty() || chances.begin()->first.empty()) {
        return {{.failure = failure}};
    }
    std::vector<GateCase> cases;
    for (const auto& [failed_gates, chance] : chances) {
        give_rating(cases.emplace_back(GateCase{chance, failed_gates, failure}).failure, model.dam,
                    failed_gates);
    }
    return cases;
}

}  // namespace freeboard::inline sites
