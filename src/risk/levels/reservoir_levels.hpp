// The yearly levels of a reservoir whose own floods are routed.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "risk/levels/annual_probability.hpp"
#include "risk/levels/stage_response.hpp"
#include "risk/levels/yearly_levels.hpp"

namespace freeboard::inline risk {

class ReservoirLevels final : public YearlyLevels {
public:
    explicit ReservoirLevels(const SiteModel& model);

    YearlyChance overtopping() override;
    std::optional<KnownFailure> known_failure() override;
    std::vector<Stage> stages() override;
    LoadPointer load(Floods floods, const GateCase& gates, int refinement) override;
    int most_refinements() override { return response(0).is_sampled() ? most_stage_refinements : 0; }
    void warn(Results& results) override;

    const DamRouter& router() const { return router_; }
    const FloodLadder& ladder() const { return ladder_; }
    DamModel dam() const { return {router_, load_}; }
    /// The floods that overtop it.
    const FloodLadder::Weights& overtopping_floods() { return searched_overtopping().floods; }

private:
    struct Searched {
        YearlyChance chance;
        FloodLadder::Weights floods;
    };

    Searched search(const DamLoad& load, double target_cv, RandomStream stream) const;
    const Searched& searched_overtopping();
    const StageResponse& response(int refinement);

    const SiteModel& model_;
    RandomStream stream_;
    DamRouter router_;
    FloodLadder ladder_;
    DamLoad load_;
    std::optional<Searched> overtopping_;
    std::map<int, StageResponse> responses_;
};

}  // namespace freeboard::inline risk
