// How high the reservoir rises in every possible year. The stage curve and the losses both draw on it.
#pragma once

#include <algorithm>
#include <vector>

#include "floods/yearly/flood_ladder.hpp"
#include "risk/levels/flood_response.hpp"

namespace freeboard::inline risk {

/// Adds to each rising level's event the floods of one response that pass it.
void add_exceedances(const FloodResponse& response, double weight, const std::vector<double>& levels,
                     std::vector<FloodLadder::Weights>& events);

/// A sample of responses grows fourfold with each refinement.
inline constexpr int most_stage_refinements = 2;
inline std::size_t stage_samples(int refinement) {
    return std::size_t{512} << (2 * refinement);
}

/// A weighted sample of responses, over all of a dam's states.
class StageResponse {
public:
    /// The load's flood must be the ladder's scale. About `samples` responses are routed. It refers to the
    /// ladder.
    StageResponse(const DamRouter& router, DamLoad load, const FloodLadder& ladder, std::size_t samples,
                  RandomStream stream);

    /// Rising levels, closest where the response is flattest.
    std::vector<double> level_grid() const;

    /// For each of some rising levels.
    struct Exceedances {
        /// That the peak passes it.
        std::vector<FloodLadder::Weights> events;
        /// The standard error of that event's chance at the fitted flood curve.
        std::vector<double> sampling_errors;
    };
    Exceedances exceedances(const std::vector<double>& levels) const;

    /// Whether a flood that could matter to the crest was still rising when the routing ended.
    bool was_cut_short() const { return cut_short_; }

    bool is_sampled() const {
        return std::ranges::any_of(states_, [](const State& state) { return state.responses.size() > 1; });
    }

    /// A sample for each of the dam's states. A level above the ceiling is only known to be above it.
    const std::vector<ResponseSample>& samples() const { return states_; }
    double ceiling() const { return ceiling_; }

private:
    using State = ResponseSample;
    static constexpr std::size_t group_count = response_group_count;

    State sample_state(const DamModel& model, double chance, std::size_t group_size,
                       const std::vector<double>& corner_scores, RandomStream stream) const;

    const FloodLadder* ladder_;
    std::vector<State> states_;
    double ceiling_;
    bool cut_short_ = false;
};

}  // namespace freeboard::inline risk
