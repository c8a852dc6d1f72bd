// How high the reservoir rises in every possible year. Stage curves and fragility both draw on it.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "dam/dam_model.hpp"
#include "loads/flood_ladder.hpp"

namespace freeboard {

/// A dam's peak level against the flood, for a weighted sample of everything else.
class StageResponse {
public:
    static constexpr std::size_t group_count = 8;

    /// The load's flood must be the ladder's scale. About `samples` responses are routed.
    StageResponse(const DamRouter& router, DamLoad load, const FloodLadder& ladder, std::size_t samples,
                  RandomStream stream);

    /// Rising levels, closest where the response is flattest.
    std::vector<double> level_grid() const;

    /// For each of the rising `levels`, the event that the peak passes it.
    std::vector<FloodLadder::Weights> exceedances(const std::vector<double>& levels) const;

    struct Year {
        double chance;
        double level;
        /// The share of `chance` in which the dam overtops.
        double overtopping;
        /// Each group is an independent estimate of 1 / group_count of the whole. An exact year is in them
        /// all.
        std::optional<std::size_t> group;
        /// `chance` is `weight` times that of this slice of the floods.
        std::size_t slice;
        double weight;
    };

    /// Passes thin slices of all possible years to `use`.
    void for_each_year(const std::function<void(const Year&)>& use) const;

    std::size_t slice_count() const;
    /// The event that has this chance in each slice of the floods.
    FloodLadder::Weights weights_of(const std::vector<double>& by_slice) const;

    /// Whether a flood that could matter to the crest was still rising when the routing ended.
    bool was_cut_short() const { return cut_short_; }
    bool is_exact() const { return exact_; }

private:
    struct Response {
        double weight;
        std::optional<std::size_t> group;
        std::vector<double> levels;
        std::vector<double> freeboards;
    };

    double start_of(std::size_t slice) const;
    void add_responses(const DamModel& model, double chance, std::size_t count, bool ends_early,
                       RandomStream stream);

    const FloodLadder& ladder_;
    std::vector<double> scores_;
    std::vector<Response> responses_;
    double ceiling_;
    bool cut_short_ = false;
    bool exact_ = true;
};

}  // namespace freeboard
