// How large a flood a dam can pass, today or with a longer spillway or a higher crest.
#pragma once

#include <map>
#include <optional>

#include "analyses/spillway_design/spillway_design.hpp"

namespace freeboard::inline analyses {

/// A capacity is the peak of the flood that is as likely as the water and its waves passing the safe level,
/// in the dam's worst flood shape. Each is found once.
class OptionCapacities {
public:
    /// `flood` is the curve of peaks on which decisions rest.
    OptionCapacities(const SpillwayDesignInputs& inputs, Distribution flood, Results& results);

    /// Missing if the dam's floods cannot be routed.
    double existing();
    /// Of an option that alters the dam, or of a size between two of them.
    double routed(double dimension);
    /// At the safe level: of this spillway, or else of all the outlets.
    double discharge(double dimension, std::optional<std::size_t> spillway = {}) const;

private:
    /// With its crest at the safe level. With no `dimension`, the dam is as it stands.
    SiteModel altered(std::optional<double> dimension) const;
    double assessed(std::optional<double> dimension);
    double highest_chance(const SiteModel& model, bool warns);

    const SpillwayDesignInputs& in_;
    Distribution flood_;
    Results& results_;
    std::map<std::optional<double>, double> known_;
};

}  // namespace freeboard::inline analyses
