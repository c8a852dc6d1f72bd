// The yearly chance and cost of flooding behind a levee of a given height.
#pragma once

#include <optional>
#include <vector>

#include "math/economics/damage_table.hpp"
#include "sites/levee/levee_model.hpp"

namespace freeboard::inline analyses {

/// What a flood behind a levee costs.
struct LeveeDamage {
    /// fixed + per_excess_flow · (flow - capacity), unless there is a table against the river's level.
    double fixed = 0;
    double per_excess_flow = 0;
    std::optional<DamageTable> table;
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

    LeveeRisk(const LeveeModel& model, Distribution flood, const LeveeDamage& damage);

    Yearly with_top(double top) const;
    /// For ground that floods above this level. With no levee there is no breach, and no slope for waves to
    /// run up.
    double damage_without_levee(double ground_level) const;

    /// With a damage table, `damage` for the curve sampled at a standard normal; otherwise missing.
    double sampled_damage(double top, double z) const;

private:
    using Against = LeveeModel::Against;

    /// For each draw of the inputs, the yearly chance that the river passes each of `levels_`.
    using Ladders = std::vector<std::vector<double>>;

    /// Of flooding from this level up. The first is at the mean capacity, and the second over the capacity's
    /// law.
    double hydrologic_damage(double level) const;
    double damage_from(double level, Against against, const Curve* table) const;

    void add_rungs_up_to(double level);
    double table_damage(const Ladders& ladders, const Capacity& capacity, const Curve& table) const;

    const LeveeModel& model_;
    Distribution flood_;
    const LeveeDamage& damage_;
    /// These are empty without a damage table.
    std::vector<double> levels_;
    Ladders hydrologic_;
    Ladders uncertain_;
    /// That of passing the last of the levels so far.
    double last_chance_ = 1;
};

}  // namespace freeboard::inline analyses
