#pragma once

#include <span>

#include "risk/sum/component.hpp"

namespace freeboard::inline risk {

/// The years whose water level lies in one cell.
struct LevelSlice {
    double chance = 0;
    double low = 0;
    double middle = 0;
    double high = 0;
    /// How much lower the still water is, in the years when waves bring such a failure.
    double calm_drop = 0;
    /// Their chances are shares of the slice.
    std::span<const Failure> failures;
};

/// Turns a slice's failures into losses. It refers to its arguments.
class LevelLosses {
public:
    LevelLosses(const FailureModel& model, const Component& component, Draw draw);

    void add(const LevelSlice& slice, std::vector<ModeSums>& modes, ByMeasure<double>& background) const;
    void add_to_curves(const LevelSlice& slice, ByMeasure<RiskCurves>& curves) const;

private:
    /// At one level, for one measure and one time of day.
    struct Losses {
        double without_failure = 0;
        /// For each mode that fails in the slice: the loss with failure, and that of the same flood without.
        std::array<double, most_modes> with_failure;
        std::array<double, most_modes> displaced;
    };

    struct Outcome {
        double loss = 0;
        double displaced = 0;
        /// The sum of its modes' own losses.
        double sum = 0;

        double increment() const { return std::max(loss - displaced, 0.0); }
    };

    Losses losses_at(const LevelSlice& slice, double level, std::size_t measure, std::size_t period) const;
    Outcome outcome(const Losses& losses, ModeSet modes) const;
    void add_failure(const Losses& losses, const Failure& failure, std::size_t measure,
                     std::vector<ModeSums>& modes) const;

    /// One measure at one time of day, and that time's share of the failures.
    struct Case {
        std::size_t measure = 0;
        std::size_t period = 0;
        double weight = 1;
    };

    const FailureModel& model_;
    const Component& component_;
    Draw draw_;
    std::vector<Case> cases_;
};

}  // namespace freeboard::inline risk
