// The yearly chance and cost of flooding behind a levee of a given height.
#pragma once

#include <optional>
#include <vector>

#include "economics/damage_table.hpp"
#include "levee/levee_model.hpp"

namespace freeboard {

/// What a flood behind a levee costs.
struct LeveeDamage {
    /// fixed + per_excess_flow · (flow - capacity), unless there is a table against the river's level.
    double fixed = 0;
    double per_excess_flow = 0;
    std::optional<DamageTable> table;
};

/// The chance that a levee has breached by a level. It moves with the top, if it was given for one.
struct Fragility {
    Curve curve;
    std::optional<double> for_top;
};

/// The yearly risk behind a levee, against its top level.
class LeveeRisk {
public:
    struct Yearly {
        double probability = 0;
        /// At the mean capacity, and over the capacity's law.
        double damage_hydrologic = 0;
        double damage = 0;
    };

    LeveeRisk(const LeveeModel& model, Distribution flood, const LeveeDamage& damage,
              const std::optional<Fragility>& fragility);

    Yearly with_top(double top) const;
    /// For ground that floods above this level, and cannot breach.
    Yearly flooding_above(double level) const;

    /// With a damage table, `damage` for the curve sampled at a standard normal; otherwise missing.
    double sampled_damage(double top, double z) const;

private:
    /// The yearly chance that the river passes each of a fine ladder of levels.
    struct Ladder {
        std::vector<double> levels;
        std::vector<double> chances;

        double damage_above(double level, double chance, const Curve& damage) const;
    };

    /// Levels at which the levee may fail, each with its share.
    std::vector<std::pair<double, double>> failure_levels(double top) const;

    const LeveeModel& model_;
    Distribution flood_;
    const LeveeDamage& damage_;
    const std::optional<Fragility>& fragility_;
    Ladder hydrologic_;
    Ladder uncertain_;
};

}  // namespace freeboard
