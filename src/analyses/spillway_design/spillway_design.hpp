// Finds the economic capacity of a spillway by each of four methods.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "floods/frequency/frequency_curve.hpp"
#include "math/economics/spillway_methods.hpp"
#include "sites/analysis.hpp"
#include "sites/site_model.hpp"

namespace freeboard::inline analyses {

/// What the design-class rule asks.
struct DesignClassInputs {
    /// The critical consequence that calls for the PMF; empty if there is none.
    std::string critical_consequence;
    /// False if the user has not said, and none is assumed.
    bool consequences_given = false;
    /// What a failure adds to the loss of life, and the tolerable yearly loss.
    double lives = 0;
    double life_loss_limit = 0;
    bool risk_analysis_accepted = true;
    std::optional<double> pmf;
    std::optional<double> conservative_flood;
    std::optional<double> existing_capacity;
};

struct SpillwayDesignInputs {
    FrequencyPointer flood;
    /// A flood's peak over its flow on that curve, which may be a mean.
    double peak_ratio = 1;
    bool flood_uncertainty = true;
    std::vector<double> interest_rates;
    std::vector<std::string> methods;

    /// Capacities; or, with a dam to alter, the lengths of `altered_spillway` or else raises of the crest.
    std::vector<double> options;
    /// Null unless its floods can be routed.
    ModelPointer dam;
    /// Kept between the peak level and the crest.
    double freeboard = 0;
    bool alters_dam = false;
    std::optional<std::size_t> altered_spillway;

    /// By option; if empty, in proportion to the spillway's own discharge.
    std::vector<double> costs;
    double cost_per_capacity = 0;
    double dam_cost = 0;
    double pmf_spillway_cost = 0;
    double life = 0;
    /// Whether ASCE and PMRM turn the capital cost into a yearly one.
    bool annualize = true;

    FloodDamage damage;
    /// By method and option, in place of the formula.
    std::map<std::string, std::vector<double>> tabulated_damages;
    /// Non-exceedance probabilities that part the frequent, intermediate and extreme floods.
    double lower_partition = 0.5;
    double partition = 0.9;

    DesignClassInputs design_class;
};

/// One work item, since no capacity depends on the interest rate.
AnalysisPointer make_spillway_design(SpillwayDesignInputs inputs);

}  // namespace freeboard::inline analyses
