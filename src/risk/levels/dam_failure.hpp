// How often a dam fails, and the lives and money that this costs a year.
#pragma once

#include <optional>

#include "risk/levels/annual_probability.hpp"
#include "risk/levels/stage_response.hpp"

namespace freeboard::inline risk {

/// A loss against the peak level.
struct Loss {
    Curve with_failure;
    std::optional<Curve> without_failure;

    /// The same at every level.
    static Curve constant(double loss) { return {{0, 1}, {loss, loss}, Beyond::flat}; }

    /// What the failure adds to the same flood. Never negative.
    double increment(double level) const;

    bool is_constant() const;
};

struct FailureInputs {
    /// The chance of failure against the peak level with its wind rise. Without it, a dam fails when it
    /// overtops.
    std::optional<Curve> fragility;
    std::optional<Loss> life_loss;
    std::optional<Loss> damage;

    bool depends_on_level() const {
        return (life_loss && !life_loss->is_constant()) || (damage && !damage->is_constant());
    }
};

/// The yearly chance of losing so many lives or more.
struct FnPair {
    double lives;
    double probability;
};

/// Yearly. A loss that is not given is missing.
struct FailureRisk {
    Estimate failure;
    double life_loss = missing;
    double damage = missing;
    /// At the lowest level that fails the dam, if the fitted curve never does.
    double lives_per_failure = missing;
    /// The event of failure.
    FloodLadder::Weights weights = {};
    /// By rising loss; empty unless life loss is given.
    std::vector<FnPair> fn_pairs = {};
    /// Whether some of a loss rests on extending its table.
    bool extends_losses = false;
};

/// Spreads the chance of failure over the levels at which it happens, and adds up the losses. The response
/// may be null unless a loss depends on the level.
FailureRisk assess_failure(const FailureInputs& inputs, const AnnualProbability& failure,
                           const StageResponse* response, double crest_level);

}  // namespace freeboard::inline risk
