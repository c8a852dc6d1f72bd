// How high the reservoir rises in every possible year. The stage curve and the losses both draw on it.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "loads/flood_ladder.hpp"
#include "risk/flood_response.hpp"

namespace freeboard {

/// A weighted sample of responses, over all of a dam's states.
class StageResponse {
public:
    /// The load's flood must be the ladder's scale. About `samples` responses are routed. It refers to the
    /// ladder.
    StageResponse(const DamRouter& router, DamLoad load, const FloodLadder& ladder, std::size_t samples,
                  RandomStream stream);

    /// Rising levels, closest where the response is flattest.
    std::vector<double> level_grid() const;

    /// For each of the rising `levels`, the event that the peak passes it.
    std::vector<FloodLadder::Weights> exceedances(const std::vector<double>& levels) const;

    /// The standard errors of those events' chances at the fitted flood curve.
    std::vector<double> sampling_errors(const std::vector<double>& levels) const;

    /// A thin slice of the possible years.
    struct Years {
        double chance;
        double level;
        /// The range of the level with its wind rise.
        double least_reach;
        double most_reach;
        double crest_level;
    };

    void for_each_slice(const std::function<void(const Years&)>& use) const;

    /// Whether a flood that could matter to the crest was still rising when the routing ended.
    bool was_cut_short() const { return cut_short_; }

    bool is_sampled() const {
        return std::ranges::any_of(states_, [](const State& state) { return state.responses.size() > 1; });
    }

private:
    /// The groups of a state are independent samples, whose spread gives the error.
    static constexpr std::size_t group_count = 16;

    struct State {
        /// One if nothing but the flood is random; otherwise one group after another.
        std::vector<FloodResponse> responses;
        /// They sum to the state's chance.
        std::vector<double> weights;
    };

    State sample_state(const DamModel& model, double chance, std::size_t group_size,
                       const std::vector<double>& corner_scores, RandomStream stream) const;

    const FloodLadder* ladder_;
    std::vector<State> states_;
    double ceiling_;
    bool cut_short_ = false;
};

}  // namespace freeboard
