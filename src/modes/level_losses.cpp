#include "modes/level_losses.hpp"

#include <algorithm>
#include <bit>

namespace freeboard {

namespace {

template <class Use>
void for_each_mode(std::uint32_t modes, const Use& use) {
    for (; modes != 0; modes &= modes - 1) {
        use(static_cast<std::size_t>(std::countr_zero(modes)));
    }
}

}  // namespace

template <class Use>
void LevelLosses::for_each_case(const LevelSlice& slice, const Use& use) const {
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        for (std::size_t period = 0; period < 2 && model_.has_measure(measure); ++period) {
            if (const double weight = period == 0 ? model_.day_weight : 1 - model_.day_weight; weight > 0) {
                use(measure, period, weight * slice.chance);
            }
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
    std::uint32_t failing = 0;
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

LevelLosses::Outcome LevelLosses::outcome(const Losses& losses, std::uint32_t modes) const {
    double least = infinity;
    double greatest = 0;
    Outcome outcome;
    for_each_mode(modes, [&](std::size_t place) {
        least = std::min(least, losses.with_failure[place]);
        greatest = std::max(greatest, losses.with_failure[place]);
        outcome.sum += losses.with_failure[place];
        outcome.displaced = std::max(outcome.displaced, losses.displaced[place]);
    });
    const std::array choices{outcome.sum, least == greatest ? least : outcome.sum / std::popcount(modes),
                             greatest, least};
    outcome.loss = choices[static_cast<std::size_t>(model_.combination.loss)];
    return outcome;
}

void LevelLosses::add(const LevelSlice& slice, std::vector<ModeSums>& modes,
                      ByMeasure<double>& background) const {
    // Modes that fail together share the chance equally, and the loss in proportion to their own.
    const auto equal_share = [](const Failure& failure) {
        return std::has_single_bit(failure.modes) ? failure.chance
                                                  : failure.chance / std::popcount(failure.modes);
    };
    for (const Failure& failure : slice.failures) {
        for_each_mode(failure.modes, [&](std::size_t place) {
            modes[place].probability += slice.chance * equal_share(failure);
        });
    }
    for_each_case(slice, [&](std::size_t measure, std::size_t period, double chance) {
        const Losses losses = losses_at(slice, slice.middle, measure, period);
        background[measure] += chance * losses.without_failure;
        for (const Failure& failure : slice.failures) {
            const Outcome joint = outcome(losses, failure.modes);
            for_each_mode(failure.modes, [&](std::size_t place) {
                const double share =
                    joint.sum > 0 ? chance * failure.chance * losses.with_failure[place] / joint.sum : 0;
                modes[place].failure[measure] += share * joint.loss;
                modes[place].incremental[measure] += share * joint.increment();
                modes[place].displaced[measure] += chance * equal_share(failure) * losses.without_failure;
            });
        }
    });
}

void LevelLosses::add_to_curves(const LevelSlice& slice, ByMeasure<RiskCurves>& curves) const {
    for_each_case(slice, [&](std::size_t measure, std::size_t period, double chance) {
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
    });
}

}  // namespace freeboard
