#include "analyses/annual/annual.hpp"

#include "analyses/annual/annual_sensitivity.hpp"
#include "analyses/annual/tables.hpp"
#include "dam/dam_probability.hpp"
#include "dam/design_hydrograph.hpp"
#include "dam/routing_doubts.hpp"
#include "loads/ceiling_risk.hpp"
#include "portfolio/ranking.hpp"

#include <fmt/format.h>
#include <cmath>

namespace freeboard {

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
    for (const auto& [aep, level, error, spread] : curve) {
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

class Annual final : public Analysis {
public:
    explicit Annual(AnnualInputs inputs) : in_(std::move(inputs)) {}

    std::size_t item_count() const override { return 1; }
    void run(std::size_t /*item*/, Results& results) const override { run_annual(in_, results); }

    std::vector<double> budgeted_rates() const override {
        return in_.member.upgrades.empty() ? std::vector<double>{} : in_.member.interest_rates;
    }

private:
    AnnualInputs in_;
};

}  // namespace

Spread add_annual_row(const DamYearInputs& inputs, const DamYear& year, const FailureRisk& risk,
                      Results& results) {
    const Estimate& estimate = year.overtopping().estimate;
    const Spread spread = year.ladder().spread(year.overtopping().weights);
    results.add(AnnualRow{.probability = estimate.probability,
                          .probability_se = estimate.standard_error,
                          .expected_probability = spread.mean,
                          .lower = spread.lower,
                          .upper = spread.upper,
                          .failure_probability = risk.failure.probability,
                          .life_loss = risk.life_loss,
                          .damage = risk.damage,
                          .failure_probability_se = risk.failure.standard_error,
                          .crest_level = inputs.dam.crest_level.from_normal(0)});
    return spread;
}

void run_annual(const AnnualInputs& inputs, Results& results) {
    const DamYearInputs& in = inputs.year;
    const DamYear year(in, *in.flood);
    const DamYear::Outcome outcome = year.outcome();
    warn_of_doubts(in, year, outcome, results);
    const Spread spread = add_annual_row(in, year, outcome.risk, results);

    const double probability = year.overtopping().estimate.probability;
    const double failure_upper =
        in.failure.fragility ? year.ladder().spread(outcome.risk.weights).upper : spread.upper;
    const double doubt = inputs.evidence == Evidence::studied ? 0 : doubt_of_routing(probability);
    if (inputs.is_ranked) {
        add_fn_pairs(outcome.risk, results);
        add_ranking(inputs.member.identity,
                    {probability, spread, failure_upper, outcome.risk, probability, doubt, inputs.evidence},
                    *inputs.member.portfolio, results);
    }
    add_stages(outcome.stages, *in.dam.reservoir, results);
    if (inputs.with_hydrograph) {
        const double flood = in.flood->distribution().value().upper_quantile(1 / shown_return_period);
        add_design_hydrograph(year.router(), shown_return_period, flood, in.initial_level.from_normal(0),
                              results);
    }
    if (inputs.with_sensitivity) {
        add_annual_sensitivity(in, year, results);
    }
    if (!inputs.member.upgrades.empty()) {
        PortfolioMember member = inputs.member;
        member.is_in_doubt = doubt >= most_trusted_doubt;
        add_upgrades(in, member, failure_risk, results);
    }
}

AnalysisPointer make_annual(AnnualInputs inputs) {
    return std::make_shared<Annual>(std::move(inputs));
}

}  // namespace freeboard
