// What the uncertainty of the flood curves does to a river's probabilities.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "floods/yearly/flood_ladder.hpp"
#include "risk/cascade/river_years.hpp"

namespace freeboard::inline risk {

/// Each year is weighed again under the plausible curves of the flood that drove it. The curves of different
/// catchments are taken to err together. It refers to the years.
class FloodDoubt {
public:
    FloodDoubt(const Network& network, const RiverYears& years);

    /// The chance of something, by the dam whose flood drove it and then by that flood's rung.
    using Event = std::map<std::size_t, std::vector<double>>;

    /// Adds a year in which the event has this chance at a dam.
    void add(std::size_t place, std::size_t year, double chance, Event& event) const;

    /// Whether the flood of any catchment that drains to this dam is uncertain.
    bool reaches(std::size_t place) const;

    /// Given the event's probability at the fitted curves.
    Spread spread(const Event& event, double probability) const;

private:
    struct Catchment {
        FloodLadder ladder;
        /// For each year.
        std::vector<std::size_t> rungs = {};
        /// The weight of all the years on each rung.
        std::vector<double> totals = std::vector<double>(FloodLadder::size);
    };

    const Network& network_;
    const RiverYears& years_;
    /// Only those whose flood is uncertain.
    std::map<std::size_t, Catchment> catchments_;
};

}  // namespace freeboard::inline risk
