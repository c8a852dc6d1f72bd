#include "analyses/annual/annual.hpp"

#include "analyses/annual/annual_sensitivity.hpp"
#include "analyses/annual/river_annual.hpp"
#include "analyses/annual/tables.hpp"
#include "floods/yearly/ceiling_risk.hpp"
#include "risk/portfolio/ranking.hpp"
#include "sites/dam/dam_probability.hpp"
#include "sites/dam/design_hydrograph.hpp"
#include "sites/dam/routing_doubts.hpp"

#include <fmt/format.h>
#include <cmath>

namespace freeboard::inline analyses {

namespace {

constexpr double shown_return_period = 1000;

void warn_of_doubts(const DamYearInputs& in, const DamYear& year, const DamYear::Outcome& outcome,
                    Results& results) {
    year.router().check_continuity(results);
    warn_of_probability(year.overtopping().estimate,
                        probability_at_start(year.model(), in.sampling.target_cv, in.stream), results);
    warn_if_risk_rests_on_ceiling(year.ladder(), year.overtopping().weights, "overtopping", results);
    if (outcome.risk.extends_losses) {
        results.warn(codes.table_extended,
                     "some of the yearly loss rests on extending the consequences table");
    }
    if (in.failure.fragility && !outcome.risk.failure.converged) {
        results.warn(codes.precision_missed,
                     "failure_probability did not reach sampling.target_cv; see failure_probability_se");
    }
    if (outcome.was_cut_short) {
        warn_of_cut_short(results);
    }
}

void add_stages(const std::vector<Stage>& curve, const Reservoir& reservoir, Results& results) {
    bool warned = false;
    for (const auto& [aep, level, error, spread, least_error] : curve) {
        results.add(StageRow{.aep = aep,
                             .level = level,
                             .expected_level = spread.mean,
                             .lower = spread.lower,
                             .upper = spread.upper,
                             .level_se = error});
        if (warned || level <= reservoir.highest_tabulated_level()) {
            continue;
        }
        warned = true;
        const std::string subject = fmt::format("stage_frequency levels of {:g} a year and rarer", aep);
        if (std::isnan(level)) {
            results.warn(codes.result_missing, subject + " are too far above the crest to state");
        } else {
            results.warn(codes.table_extended,
                         subject + " are above the reservoir table's top and rest on extending it");
        }
    }
}

double doubt_of(const AnnualInputs& inputs, const AnnualFigures& figures) {
    return inputs.evidence == Evidence::studied ? 0 : doubt_of_routing(figures.overtopping.probability);
}

class Annual final : public Analysis {
public:
    explicit Annual(AnnualInputs inputs) : in_(std::move(inputs)) {}

    std::size_t item_count() const override { return 1; }
    void run(std::size_t /*item*/, Results& results) const override {
        (in_.river ? run_river_annual : run_annual)(in_, results);
    }

    std::vector<double> budgeted_rates() const override {
        return in_.member.upgrades.empty() ? std::vector<double>{} : in_.member.interest_rates;
    }

private:
    AnnualInputs in_;
};

}  // namespace

void add_annual_row(const Dam& dam, const Estimate& overtopping, const Spread& spread,
                    const FailureRisk& risk, Results& results) {
    results.add(AnnualRow{.probability = overtopping.probability,
                          .probability_se = overtopping.standard_error,
                          .expected_probability = spread.mean,
                          .lower = spread.lower,
                          .upper = spread.upper,
                          .failure_probability = risk.failure.probability,
                          .life_loss = risk.life_loss,
                          .damage = risk.damage,
                          .failure_probability_se = risk.failure.standard_error,
                          .crest_level = dam.crest_level.from_normal(0)});
}

AnnualFigures figures_alone(const AnnualInputs& inputs, Results& results) {
    const DamYearInputs& in = inputs.year;
    const DamYear year(in, *in.flood);
    DamYear::Outcome outcome = year.outcome();
    warn_of_doubts(in, year, outcome, results);
    if (inputs.with_hydrograph) {
        const double flood = in.flood->distribution().value().upper_quantile(1 / shown_return_period);
        add_design_hydrograph(year.router(), shown_return_period, flood, in.initial_level.from_normal(0),
                              results);
    }
    if (inputs.with_sensitivity) {
        add_annual_sensitivity(in, year, results);
    }
    const Spread spread = year.ladder().spread(year.overtopping().weights);
    const double failure_upper =
        in.failure.fragility ? year.ladder().spread(outcome.risk.weights).upper : spread.upper;
    return {year.overtopping().estimate, spread, failure_upper, std::move(outcome.risk),
            std::move(outcome.stages)};
}

void add_annual_figures(const AnnualInputs& inputs, const AnnualFigures& figures, Results& results) {
    const double probability = figures.overtopping.probability;
    add_annual_row(inputs.year.dam, figures.overtopping, figures.spread, figures.risk, results);
    if (inputs.is_ranked) {
        add_fn_pairs(figures.risk, results);
        add_ranking(inputs.member.identity,
                    {probability, figures.spread, figures.failure_upper, figures.risk, probability,
                     doubt_of(inputs, figures), inputs.evidence},
                    *inputs.member.portfolio, results);
    }
    add_stages(figures.stages, *inputs.year.dam.reservoir, results);
}

void run_annual(const AnnualInputs& inputs, Results& results) {
    const AnnualFigures figures = figures_alone(inputs, results);
    add_annual_figures(inputs, figures, results);
    if (!inputs.member.upgrades.empty()) {
        PortfolioMember member = inputs.member;
        member.is_in_doubt = doubt_of(inputs, figures) >= most_trusted_doubt;
        add_upgrades(inputs.year, member, failure_risk, results);
    }
}

AnalysisPointer make_annual(AnnualInputs inputs) {
    return std::make_shared<Annual>(std::move(inputs));
}

}  // namespace freeboard::inline analyses
