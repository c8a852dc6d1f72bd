// The cost and the expected damage of a spillway option, and the best option.
#pragma once

#include <string>

#include "analyses/spillway_design/option_capacities.hpp"
#include "math/economics/optimum.hpp"

namespace freeboard::inline analyses {

/// One method's view of the options at one interest rate.
class SpillwayAppraisal {
public:
    /// `routed` matters only where the options alter a dam.
    SpillwayAppraisal(const SpillwayDesignInputs& inputs, std::string method, double rate, bool routed,
                      OptionCapacities& capacities);

    double capacity(double option);
    /// Yearly, unless the study keeps ASCE's and PMRM's costs as capital.
    double cost(double option);
    /// Missing for the unit curve, which weighs no damage.
    double damage(const Distribution& flood, double option);

    struct Choice {
        /// The index of the best option; absent if none meets the unit curve.
        std::optional<std::size_t> best_option;
        /// Of the continuous optimum; missing if there is none.
        double option = missing;
        double capacity = missing;
        double total_cost = missing;
        bool at_edge = false;
    };

    Choice choose(const Distribution& flood);

    bool uses_damage_formula() const {
        return (method_ == "asce" || method_ == "pmrm") && !in_.tabulated_damages.contains(method_);
    }

private:
    double capital_cost(double option);
    Choice by_unit_curve(const Distribution& flood);

    const SpillwayDesignInputs& in_;
    std::string method_;
    double rate_;
    bool routed_;
    OptionCapacities& capacities_;
};

}  // namespace freeboard::inline analyses
