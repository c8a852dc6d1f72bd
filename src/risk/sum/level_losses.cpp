#include "risk/sum/level_losses.hpp"

#include <algorithm>
#include <bit>

namespace freeboard::inline risk {

namespace {

template <class Use>
void for_each_mode(ModeSet modes, const Use& use) {
    for (; modes != 0; modes &= modes - 1) {
        use(static_cast<std::size_t>(std::countr_zero(modes)));
    }
}

bool differs_at_night(const FailureModel& model, std::size_t measure) {
    return model.without_failure[measure].periods.size() > 1 ||
           std::ranges::any_of(
               model.modes, [&](const FailureMode& mode) { return mode.losses[measure].periods.size() > 1; });
}

}  // namespace

LevelLosses::LevelLosses(const FailureModel& model, const Component& component, Draw draw)
    : model_(model), component_(component), draw_(draw) {
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        if (!model.has_measure(measure)) {
            continue;
        }
        const double day_weight = differs_at_night(model, measure) ? model.day_weight : 1;
        if (day_weight > 0) {
            cases_.push_back({measure, 0, day_weight});
        }
        if (day_weight < 1) {
            cases_.push_back({measure, 1, 1 - day_weight});
        }
    }
}

LevelLosses::Losses LevelLosses::losses_at(const LevelSlice& slice, double level, std::size_t measure,
                                           std::size_t period) const {
    // A second hazard comes on an ordinary day, when there is no flood to do harm.
    const auto without_failure = [&](double at) {
        return component_.is_flood() ? model_.without_failure[measure].at(at, period, draw_) : 0;
    };
    Losses losses;
    losses.without_failure = without_failure(level);
    ModeSet failing = 0;
    for (const Failure& failure : slice.failures) {
        failing |= failure.modes;
    }
    for_each_mode(failing, [&](std::size_t place) {
        const FailureMode& mode = component_.mode(place);
        const double drop = mode.feels_waves ? slice.calm_drop : 0;
        losses.with_failure[place] = mode.losses[measure].at(level - drop, period, draw_);
        losses.displaced[place] = drop == 0 ? losses.without_failure : without_failure(level - drop);
    });
    return losses;
}

LevelLosses::Outcome LevelLosses::outcome(const Losses& losses, ModeSet modes) const {
    double least = infinity;
    double greatest = 0;
    int count = 0;
    Outcome outcome;
    for_each_mode(modes, [&](std::size_t place) {
        ++count;
        least = std::min(least, losses.with_failure[place]);
        greatest = std::max(greatest, losses.with_failure[place]);
        outcome.sum += losses.with_failure[place];
        outcome.displaced = std::max(outcome.displaced, losses.displaced[place]);
    });
    const std::array choices{outcome.sum, least == greatest ? least : outcome.sum / count, greatest, least};
    outcome.loss = choices[static_cast<std::size_t>(model_.combination.loss)];
    return outcome;
}

void LevelLosses::add(const LevelSlice& slice, std::vector<ModeSums>& modes,
                      ByMeasure<double>& background) const {
    // Modes that fail together share the chance equally, and the loss in proportion to their own.
    std::array<double, most_modes> chances{};
    for (const Failure& failure : slice.failures) {
        // GCC's std::has_single_bit counts the bits, which is a library call on plain x86-64.
        const bool is_alone = (failure.modes & (failure.modes - 1)) == 0;
        const double share = is_alone ? failure.chance : failure.chance / std::popcount(failure.modes);
        for_each_mode(failure.modes, [&](std::size_t place) { chances[place] += share; });
    }
    for (std::size_t place = 0; place < modes.size(); ++place) {
        modes[place].probability += slice.chance * chances[place];
    }
    for (const auto& [measure, period, weight] : cases_) {
        const double chance = weight * slice.chance;
        const Losses losses = losses_at(slice, slice.middle, measure, period);
        background[measure] += chance * losses.without_failure;
        for (std::size_t place = 0; place < modes.size(); ++place) {
            modes[place].displaced[measure] += chance * chances[place] * losses.without_failure;
        }
        for (const Failure& failure : slice.failures) {
            add_failure(losses, {failure.modes, chance * failure.chance}, measure, modes);
        }
    }
}

void LevelLosses::add_failure(const Losses& losses, const Failure& failure, std::size_t measure,
                              std::vector<ModeSums>& modes) const {
    const Outcome joint = outcome(losses, failure.modes);
    const double chance_per_loss = joint.sum > 0 ? failure.chance / joint.sum : 0;
    for_each_mode(failure.modes, [&](std::size_t place) {
        const double share = chance_per_loss * losses.with_failure[place];
        modes[place].failure[measure] += share * joint.loss;
        modes[place].incremental[measure] += share * joint.increment();
    });
}

void LevelLosses::add_to_curves(const LevelSlice& slice, ByMeasure<RiskCurves>& curves) const {
    for (const auto& [measure, period, weight] : cases_) {
        const double chance = weight * slice.chance;
        RiskCurves& own = curves[measure];
        const Losses low = losses_at(slice, slice.low, measure, period);
        const Losses high = losses_at(slice, slice.high, measure, period);
        double holding = 1;
        for (const Failure& failure : slice.failures) {
            const Outcome from = outcome(low, failure.modes);
            const Outcome to = outcome(high, failure.modes);
            own.incremental.add(chance * failure.chance, from.increment(), to.increment());
            own.failure.add(chance * failure.chance, from.loss, to.loss);
            own.total.add(chance * failure.chance, from.loss, to.loss);
            holding -= failure.chance;
        }
        own.background.add(chance, low.without_failure, high.without_failure);
        own.non_failure.add(chance * std::max(holding, 0.0), low.without_failure, high.without_failure);
        own.total.add(chance * std::max(holding, 0.0), low.without_failure, high.without_failure);
    }
}

}  // namespace freeboard::inline risk
