#include "analysis/levee_design.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <utility>

#include "economics/discounting.hpp"
#include "economics/optimum.hpp"
#include "reliability/exceedance.hpp"
#include "stats/normal.hpp"

namespace freeboard {
namespace {

constexpr ColumnSpec rate_column{"interest_rate", Quantity::number, "yearly interest rate"};
constexpr ColumnSpec top_column{"top_level", Quantity::length, "level of the levee's top"};
constexpr ColumnSpec yearly_column{"annual_probability", Quantity::number, "yearly probability of flooding"};
constexpr ColumnSpec total_column{"total_cost", Quantity::money,
                                  "yearly capital cost, upkeep and equivalent annual damage"};

const TableSpec& options_table() {
    static const TableSpec spec{
        "levee_options",
        {rate_column,
         top_column,
         yearly_column,
         {"expected_damage_hydrologic", Quantity::money, "expected annual damage at the mean capacity"},
         {"expected_damage", Quantity::money, "expected annual damage over the capacity's law"},
         total_column,
         {"annual_cost", Quantity::money, "yearly capital cost and upkeep"},
         {"equivalent_annual_damage", Quantity::money, "steady damage of equal present worth"},
         {"benefit_cost_ratio", Quantity::number, "damage avoided over annual cost"},
         {"chance_10_years", Quantity::number, "probability of flooding within 10 years"},
         {"chance_30_years", Quantity::number, "probability of flooding within 30 years"},
         {"chance_50_years", Quantity::number, "probability of flooding within 50 years"},
         {"damage_lower", Quantity::money, "expected damage with the damage table at its 5% quantile"},
         {"damage_upper", Quantity::money, "expected damage with the damage table at its 95% quantile"}}};
    return spec;
}

const TableSpec& design_table() {
    static const TableSpec spec{
        "levee_design",
        {rate_column,
         {"best_option", Quantity::length, "top level of the cheapest option"},
         {"top_level", Quantity::length, "top level of least total cost"},
         total_column,
         {"damage_without_levee", Quantity::money, "equivalent annual damage with no levee"}}};
    return spec;
}

const TableSpec& comparison_table() {
    static const TableSpec spec{
        "levee_comparison",
        {rate_column,
         {"design", Quantity::number, "traditional, second_moment, integration or least_cost"},
         top_column,
         {"reliability", Quantity::number, "probability that the top holds the design flood"},
         yearly_column,
         total_column}};
    return spec;
}

/// Today's and the future's damage.
struct Damages {
    double today = missing;
    double future = missing;
};

class Appraisal {
public:
    Appraisal(const LeveeDesignInputs& inputs, Results& results) : in_(inputs), results_(results) {
        if (in_.modelled) {
            build_model(*in_.modelled);
        } else {
            const double without = in_.damage_without_levee.value_or(missing);
            without_levee_ = {without,
                              in_.future_damages.empty() ? without * in_.future_damage_factor : missing};
            if (in_.traditional_top) {
                designs_.emplace_back("traditional", *in_.traditional_top);
            }
        }
    }

    void appraise(double rate) {
        std::vector<double> totals;
        const double without = equivalent(without_levee_, rate);
        for (const double top : in_.top_levels) {
            const Outcome& here = outcome(top);
            const double cost = annual_cost(top, rate);
            const double damage = equivalent(here.damages, rate);
            const double probability = here.yearly.probability;
            totals.push_back(cost + damage);
            results_.add_row(options_table(),
                             {rate, top, probability, here.yearly.damage_hydrologic, here.damages.today,
                              totals.back(), cost, damage, cost > 0 ? (without - damage) / cost : missing,
                              chance_within(probability, 10), chance_within(probability, 30),
                              chance_within(probability, 50), bounds_[top].first, bounds_[top].second});
        }
        const Optimum best =
            find_optimum(in_.top_levels, totals, [&](double top) { return total_cost(top, rate); });
        if (best.at_edge) {
            results_.warn(
                fmt::format("at an interest rate of {:g} the best option is at the edge of the options, so a "
                            "better one may lie beyond",
                            rate));
        }
        if (without < best.cost) {
            results_.warn(
                fmt::format("at an interest rate of {:g} no levee is cheaper than going without", rate));
        }
        results_.add_row(design_table(),
                         {rate, in_.top_levels[best.best_option], best.place, best.cost, without});

        auto designs = designs_;
        designs.emplace_back("least_cost", best.place);
        for (const auto& [name, top] : designs) {
            const bool priced = top >= in_.top_levels.front() && top <= in_.top_levels.back();
            if (!priced && !std::isnan(top)) {
                results_.warn(
                    fmt::format("the {} design lies outside the options, so it has no total cost", name));
            }
            const bool modelled = model_ && !std::isnan(top);
            results_.add_row(
                comparison_table(),
                {rate, name, top, modelled ? 1 - chance_above(design_load_, model_->capacity(top)) : missing,
                 modelled ? outcome(top).yearly.probability : missing,
                 priced ? total_cost(top, rate) : missing});
        }
    }

private:
    struct Outcome {
        LeveeRisk::Yearly yearly;
        Damages damages;
    };

    void build_model(const LeveeDesignInputs::Modelled& given) {
        const LeveeUnderFlood& site = given.site;
        const auto curve = [&](const UncertainCurve& flood) {
            return given.flood_uncertainty ? expected_curve(*flood.curve)
                                           : flood.curve->distribution().value();
        };
        model_.emplace(site.levee, std::nullopt, site.sampling, site.stream);
        risk_.emplace(*model_, curve(site.flood), given.damage, given.fragility);
        site.add_level_sensitivity({"levee_design"}, curve(site.flood), results_);
        if (given.future_flood) {
            future_risk_.emplace(*model_, curve(*given.future_flood), given.damage, given.fragility);
        }
        if (given.ground_level) {
            const double today = risk_->flooding_above(*given.ground_level).damage;
            without_levee_ = {
                today, in_.future_damage_factor *
                           (future_risk_ ? future_risk_->flooding_above(*given.ground_level).damage : today)};
        }
        for (const double top : in_.top_levels) {
            model_->check(model_->mean_capacity(top), results_);
            bounds_[top] = {risk_->sampled_damage(top, normal_quantile(0.05)),
                            risk_->sampled_damage(top, normal_quantile(0.95))};
        }
        if (given.damage.table) {
            const double rare_flow =
                curve(site.flood)
                    .upper_quantile(
                        std::max(0.01 * outcome(in_.top_levels.back()).yearly.probability, 1e-12));
            model_->check(rare_flow, results_);
            if (given.damage.table->mean().extrapolates(model_->mean_level(rare_flow))) {
                results_.warn("some expected damage rests on extending the damage table past its top");
            }
        }

        const QuantileEstimate estimate =
            site.design_flood(given.design_return_period, "levee_comparison", results_);
        design_load_ = site.flood.about(estimate);
        const double level = model_->mean_level(estimate.value);
        const Distribution normal_load = UncertainCurve{site.flood.curve}.about(estimate);
        const auto top = [&](auto capacity, const Distribution& load) {
            return reliable_top([&](double each) { return ((*model_).*capacity)(each); }, load,
                                given.design_reliability, level)
                .value_or(missing);
        };
        designs_ = {{"traditional", model_->still_level(estimate.value) + given.freeboard},
                    {"second_moment", top(&LeveeModel::normal_capacity, normal_load)},
                    {"integration", top(&LeveeModel::capacity, design_load_)}};
    }

    const Outcome& outcome(double top) {
        const auto [entry, is_new] = outcomes_.try_emplace(top);
        if (is_new && risk_) {
            const auto yearly = risk_->with_top(top);
            entry->second = {
                yearly,
                {yearly.damage,
                 in_.future_damage_factor * (future_risk_ ? future_risk_->with_top(top) : yearly).damage}};
        } else if (is_new) {
            const auto& future = in_.future_damages.empty() ? in_.damages : in_.future_damages;
            entry->second = {{missing, missing, missing},
                             {interpolate_damage(in_.top_levels, in_.damages, top),
                              in_.future_damage_factor * interpolate_damage(in_.top_levels, future, top)}};
            bounds_[top] = {missing, missing};
        }
        return entry->second;
    }

    double equivalent(const Damages& damages, double rate) const {
        return in_.years_to_future == 0 ? damages.today
                                        : std::lerp(damages.today, damages.future,
                                                    future_weight(rate, in_.life, in_.years_to_future));
    }

    double annual_cost(double top, double rate) const {
        return capital_recovery_factor(rate, in_.life) * interpolate_cost(in_.top_levels, in_.costs, top) +
               interpolate_cost(in_.top_levels, in_.upkeep, top);
    }

    double total_cost(double top, double rate) {
        return annual_cost(top, rate) + equivalent(outcome(top).damages, rate);
    }

    const LeveeDesignInputs& in_;
    Results& results_;
    std::optional<LeveeModel> model_;
    std::optional<LeveeRisk> risk_;
    std::optional<LeveeRisk> future_risk_;
    Damages without_levee_;
    Distribution design_load_;
    std::vector<std::pair<std::string, double>> designs_;
    std::map<double, Outcome> outcomes_;
    std::map<double, std::pair<double, double>> bounds_;
};

}  // namespace

AnalysisPointer make_levee_design(LeveeDesignInputs inputs) {
    return make_analysis(1, [inputs = std::move(inputs)](std::size_t /*item*/, Results& results) {
        Appraisal appraisal(inputs, results);
        for (const double rate : inputs.interest_rates) {
            appraisal.appraise(rate);
        }
    });
}

}  // namespace freeboard
