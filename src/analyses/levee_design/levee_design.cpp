#include "analyses/levee_design/levee_design.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <utility>

#include "analyses/levee_design/tables.hpp"
#include "analyses/sensitivity/levee_level.hpp"
#include "freeboard/core/error.hpp"
#include "math/economics/discounting.hpp"
#include "math/economics/optimum.hpp"
#include "math/reliability/exceedance.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline analyses {
namespace {

/// Today's and the future's damage.
struct Damages {
    double today = missing;
    double future = missing;
};

/// Throws NumericalError if a damage that has no limit would come mostly from floods past all belief.
Distribution decisive_flood(const UncertainCurve& flood, const LeveeDesignInputs::Modelled& given) {
    Distribution fitted = flood.curve->distribution().value();
    if (!given.flood_uncertainty || !flood.curve->is_uncertain()) {
        return fitted;
    }
    Distribution expected = expected_curve(*flood.curve);
    const auto& table = given.damage.table;
    const bool has_no_limit = table ? table->mean()(table->mean().x().back() + 1) > table->mean().y().back()
                                    : given.damage.per_excess_flow > 0;
    const double rare = fitted.upper_quantile(0.01);
    if (has_no_limit && expected_excess(expected, Distribution(100 * rare)) >
                            expected_excess(expected, Distribution(rare)) / 2) {
        throw NumericalError(
            "the flood curve is so uncertain that most of the expected damage would come from floods of over "
            "a hundred "
            "times the 100-year flood; give the damage as a table with beyond: flat, which ends at all that "
            "can be lost");
    }
    return expected;
}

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
        const double today =
            in_.existing_top ? equivalent(outcome(*in_.existing_top).damages, rate) : without;
        for (const double top : in_.top_levels) {
            const Outcome& here = outcome(top);
            const double cost = annual_cost(top, rate);
            const double damage = equivalent(here.damages, rate);
            const double probability = here.yearly.probability;
            totals.push_back(cost + damage);
            results_.add(LeveeOptionRow{.interest_rate = rate,
                                        .top_level = top,
                                        .annual_probability = probability,
                                        .expected_damage_hydrologic = here.yearly.damage_hydrologic,
                                        .expected_damage = here.damages.today,
                                        .total_cost = totals.back(),
                                        .annual_cost = cost,
                                        .equivalent_annual_damage = damage,
                                        .benefit_cost_ratio = cost > 0 ? (today - damage) / cost : missing,
                                        .chance_10_years = chance_within(probability, 10),
                                        .chance_30_years = chance_within(probability, 30),
                                        .chance_50_years = chance_within(probability, 50),
                                        .damage_lower = bounds_[top].first,
                                        .damage_upper = bounds_[top].second});
        }
        const Optimum best = optimum(totals, today, rate);
        results_.add(LeveeDesignRow{.interest_rate = rate,
                                    .best_option = in_.top_levels[best.best_option],
                                    .top_level = best.place,
                                    .total_cost = best.cost,
                                    .damage_without_levee = without,
                                    .damage_today = today});

        auto designs = designs_;
        designs.emplace_back("least_cost", best.place);
        for (const auto& [name, top] : designs) {
            const bool priced = top >= in_.top_levels.front() && top <= in_.top_levels.back();
            const bool is_best = top == best.place;
            if (!priced && !is_best && !std::isnan(top)) {
                results_.warn(
                    codes.result_missing,
                    fmt::format("the {} design lies outside the options, so it has no total cost", name));
            }
            const bool modelled = model_ && !std::isnan(top);
            results_.add(LeveeComparisonRow{
                .interest_rate = rate,
                .design = name,
                .top_level = top,
                .reliability = modelled ? 1 - model_->chance_of_failure(design_load_, top) : missing,
                .annual_probability = modelled ? outcome(top).yearly.probability : missing,
                .total_cost = is_best ? best.cost : (priced ? total_cost(top, rate) : missing)});
        }
    }

private:
    struct Outcome {
        LeveeRisk::Yearly yearly;
        Damages damages;
    };

    /// Its place is today's top if that costs less than all the options.
    Optimum optimum(const std::vector<double>& totals, double damage_today, double rate) {
        Optimum best =
            find_optimum(in_.top_levels, totals, [&](double top) { return total_cost(top, rate); });
        double cost_today = damage_today;
        for (std::size_t i = 0; i < in_.top_levels.size(); ++i) {
            cost_today += in_.top_levels[i] == in_.existing_top ? in_.upkeep[i] : 0;
        }
        if (cost_today <= best.cost) {
            results_.warn(
                codes.no_option_pays,
                fmt::format("at an interest rate of {:g} no option is cheaper than building nothing", rate));
            if (in_.existing_top) {
                return {best.best_option, *in_.existing_top, cost_today};
            }
        }
        if (best.at_edge) {
            results_.warn(
                codes.optimum_at_edge,
                fmt::format("at an interest rate of {:g} the best option is at the edge of the options, so a "
                            "better one may lie beyond",
                            rate));
        }
        return best;
    }

    void build_model(const LeveeDesignInputs::Modelled& given) {
        const LeveeUnderFlood& site = given.site;
        const Distribution flood = decisive_flood(site.flood, given);
        model_.emplace(site.levee, std::nullopt, site.sampling, site.stream);
        risk_.emplace(*model_, flood, given.damage);
        if (given.with_sensitivity) {
            add_level_sensitivity(site, {"levee_design"}, flood, results_);
        }
        if (given.future_flood) {
            future_risk_.emplace(*model_, decisive_flood(*given.future_flood, given), given.damage);
        }
        if (given.ground_level) {
            const double today = risk_->damage_without_levee(*given.ground_level);
            without_levee_ = {
                today, in_.future_damage_factor *
                           (future_risk_ ? future_risk_->damage_without_levee(*given.ground_level) : today)};
        }
        for (const double top : in_.top_levels) {
            model_->check(model_->mean_capacity(top), results_);
            bounds_[top] = {risk_->sampled_damage(top, normal_quantile(0.05)),
                            risk_->sampled_damage(top, normal_quantile(0.95))};
        }
        if (given.damage.table) {
            const double rare_flow = flood.upper_quantile(
                std::max(0.01 * outcome(in_.top_levels.back()).yearly.probability, 1e-12));
            model_->check(rare_flow, results_);
            if (given.damage.table->mean().extrapolates(model_->still_level(rare_flow))) {
                results_.warn(codes.table_extended,
                              "some expected damage rests on extending the damage table past its top");
            }
        }

        const QuantileEstimate estimate =
            site.design_flood(given.design_return_period, "levee_comparison", results_);
        design_load_ = site.flood.about(estimate);
        const double level = model_->mean_level(estimate.value);
        const Distribution normal_load = UncertainCurve{site.flood.curve}.about(estimate);
        const auto top = [&](auto chance_of_failure, const Distribution& load) {
            return reliable_top([&](double each) { return ((*model_).*chance_of_failure)(load, each); },
                                given.design_reliability, level)
                .value_or(missing);
        };
        designs_ = {{"traditional", model_->still_level(estimate.value) + given.freeboard},
                    {"second_moment", top(&LeveeModel::normal_chance_of_failure, normal_load)},
                    {"integration", top(&LeveeModel::chance_of_failure, design_load_)}};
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

}  // namespace freeboard::inline analyses
