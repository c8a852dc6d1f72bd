// The bounds that the uncertainty of the flood curves puts on a river's probabilities.
#pragma once

#include <map>
#include <vector>

#include "floods/yearly/flood_ladder.hpp"
#include "risk/cascade/place_years.hpp"

namespace freeboard::inline risk {

/// Each year of the expected curves is weighed again under the plausible curves of the flood that drove it.
/// The curves of different catchments are taken to err together.
class FloodUncertainty {
public:
    /// The network has the curves with their uncertainty, and the years are those of its expected curves.
    FloodUncertainty(const Network& network, const RiverYears& years);

    /// The chance of something, by the dam whose flood drove it and then by that flood's rung.
    using Event = std::map<std::size_t, std::vector<double>>;
    /// Adds a year in which the event has this chance at a dam.
    void add(const PlaceYears::Year& year, double chance, Event& event) const;
    /// Whether the flood of any catchment that drains to this dam is uncertain.
    bool reaches(std::size_t place) const;

    /// The chance at the fitted curves, roughly, and its 5% and 95% bounds.
    struct Bounds {
        double central = 0;
        double lower = 0;
        double upper = 0;
    };
    /// Given the event's expected probability.
    Bounds bounds(const Event& event, double probability) const;

private:
    struct Catchment {
        FloodLadder ladder;
        /// The weight of all the years on each rung.
        std::vector<double> totals = std::vector<double>(FloodLadder::size);
    };

    const Network& network_;
    const RiverYears& years_;
    /// Only those whose flood is uncertain.
    std::map<std::size_t, Catchment> catchments_;
};

}  // namespace freeboard::inline risk
