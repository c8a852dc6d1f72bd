// A year in the life of a dam: how likely it is to be overtopped and to fail, and what that would cost.
// It fills no table, so that both a dam's own results and those of its upgrades can come from it.
#pragma once

#include <optional>

#include "risk/levels/annual_probability.hpp"
#include "risk/levels/dam_failure.hpp"
#include "risk/levels/stage_curve.hpp"

namespace freeboard::inline risk {

struct DamYearInputs {
    Dam dam;
    FrequencyPointer flood;
    Distribution initial_level;
    std::optional<Wind> wind;
    FailureInputs failure;
    Sampling sampling;
    RandomStream stream{0};
};

/// A sample of responses starts at the first size, and grows fourfold up to the second.
inline constexpr std::size_t stage_samples = 512;
inline constexpr std::size_t most_stage_samples = 8192;

/// It refers to its inputs. Making one finds the chance of overtopping, and the rest is found when asked for.
class DamYear {
public:
    /// `flood` stands in for that of the inputs.
    DamYear(const DamYearInputs& inputs, const FrequencyCurve& flood);

    const DamRouter& router() const { return router_; }
    const FloodLadder& ladder() const { return ladder_; }
    DamModel model() const { return {router_, load_}; }
    const AnnualProbability& overtopping() const { return overtopping_; }

    struct Outcome {
        std::vector<Stage> stages;
        FailureRisk risk;
        /// Whether a flood that could matter to the crest was still rising when the routing ended.
        bool was_cut_short = false;
    };

    /// Routes more responses until the stage curve is precise enough.
    Outcome outcome() const;

    /// About so many routed responses. It refers to this year.
    StageResponse response(std::size_t samples) const {
        return {router_, load_, ladder_, samples, in_.stream.branch("stages")};
    }

    /// The same risk without the stage curve, which is far quicker unless a loss depends on the level.
    FailureRisk risk() const;

private:
    /// By the fragility curve, or else that of overtopping.
    AnnualProbability failure() const;

    const DamYearInputs& in_;
    DamRouter router_;
    FloodLadder ladder_;
    DamLoad load_;
    AnnualProbability overtopping_;
};

/// The risk alone, at the fitted flood curve.
FailureRisk failure_risk(const DamYearInputs& inputs);

}  // namespace freeboard::inline risk
