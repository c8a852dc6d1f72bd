// Finds the height of levee at which its cost and the expected damage are least together.
#pragma once

#include <optional>
#include <vector>

#include "analyses/levee_design/levee_risk.hpp"
#include "sites/levee/levee_under_flood.hpp"

namespace freeboard::inline analyses {

struct LeveeDesignInputs {
    /// The damages are modelled from these, or else tabulated by option.
    struct Modelled {
        LeveeUnderFlood site;
        LeveeDamage damage;

        /// Whether to average the flood curve over its own uncertainty.
        bool flood_uncertainty = true;
        /// Where flooding starts with no levee.
        std::optional<double> ground_level;
        std::optional<UncertainCurve> future_flood;

        double design_return_period = 0;
        double freeboard = 0;
        double design_reliability = 0;
        bool with_sensitivity = false;
    };

    std::optional<Modelled> modelled;
    std::vector<double> interest_rates;
    int life = 0;

    /// The top of the levee that stands today, from which benefits are measured.
    std::optional<double> existing_top;

    /// By option. The two damages are empty when they are not tabulated.
    std::vector<double> top_levels;
    std::vector<double> costs;
    std::vector<double> upkeep;
    std::vector<double> damages;
    std::vector<double> future_damages;
    std::optional<double> damage_without_levee;
    /// For tabulated damages, the top that a traditional design would have.
    std::optional<double> traditional_top;

    /// Zero for a damage that stays as it is.
    int years_to_future = 0;
    double future_damage_factor = 1;
};

/// One work item, since no integral depends on the interest rate.
AnalysisPointer make_levee_design(LeveeDesignInputs inputs);

}  // namespace freeboard::inline analyses
