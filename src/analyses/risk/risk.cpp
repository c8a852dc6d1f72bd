#include "analyses/risk/risk.hpp"

#include <algorithm>
#include <cmath>

#include "analyses/risk/response_rows.hpp"
#include "analyses/risk/risk_doubts.hpp"
#include "analyses/risk/risk_rows.hpp"
#include "analyses/risk/risk_upgrades.hpp"
#include "analyses/risk/river_inputs.hpp"
#include "analyses/sensitivity/indices.hpp"
#include "core/stop.hpp"
#include "risk/portfolio/ranking.hpp"

namespace freeboard::inline analyses {

namespace {

constexpr std::size_t draw_count = 1024;

void add_ranking_row(const RiskInputs& in, const SiteLoad& load, const TotalRisk& risk,
                     const RiskSample& sample, Results& results) {
    const WeighedRisk all = weighed(risk, in.sampling.target_cv);
    const FailureRisk summary{.failure = all.failure,
                              .life_loss = all.life_loss,
                              .damage = all.damage,
                              .lives_per_failure = all.life_loss / all.failure.probability,
                              .fn_pairs = risk.curves(life_measure).incremental.pairs()};
    add_fn_pairs(summary, results);
    Names ids;
    for (const FailureMode& mode : in.model.modes) {
        ids.push_back(mode.id);
    }
    const std::string modes = join(ids);
    const auto [overtopping, spread] = load.overtopping();

    const auto upper = [&](double RiskFigures::*figure) {
        return sample.spread(ids.size(), life_measure, figure).upper;
    };
    const Portfolio& portfolio = *in.member.portfolio;
    RankedRisk ranked{overtopping, spread, upper(&RiskFigures::failure_probability), summary,
                      in.load.dam ? overtopping : missing};
    ranked.modes = in.is_overtopping_alone ? ranked.modes : modes;
    ranked.societal_ratio = add_limits(risk, sample, portfolio, results);
    ranked.life_loss_upper = std::isnan(all.life_loss) ? missing : upper(&RiskFigures::incremental);
    add_ranking(in.member.identity, ranked, portfolio, results);
}

/// Of the logarithm of the incremental loss of life, or of the chance of failure if that is not given.
void add_risk_sensitivity(const RiskInputs& in, PlausibleRisks& plausible, Results& results) {
    RandomInputs inputs;
    for (const std::string& name : plausible.inputs()) {
        inputs.add(name, make_distribution("normal", {{"mean", 0}, {"sd", 1}}));
    }
    const auto figure =
        in.model.has_measure(life_measure) ? &RiskFigures::incremental : &RiskFigures::failure_probability;
    const BatchFunction log_risk = [&](const Points& draws) {
        constexpr double least_risk = 1e-15;
        std::vector<double> logs;
        for (std::size_t draw = 0; draw < draws.count(); ++draw) {
            logs.push_back(
                std::log10(plausible.at(draws.point(draw)).back()[life_measure].*figure + least_risk));
        }
        return logs;
    };
    add_sensitivity({"risk"}, inputs, log_risk, std::min(in.sampling.samples, draw_count), in.stream,
                    results);
}

void run_risk(RiskInputs in, Results& results) {
    if (in.river) {
        const auto river = in.river->risk();
        warn_of_river_routing(river->was_cut_short, river->was_coarse, results);
        warn_of_river_losses(in.river->network(), in.place, river->dams[in.place], results);
        take_load_from_river(in.river->dam(in.place), river->dams[in.place], in.load);
    }
    SiteLoad load(in.load);
    if (in.river) {
        take_losses_from_river(in, in.river->dam(in.place), in.river->risk()->dams[in.place], load.curve(),
                               in.model);
    }
    const InputNames tables = join_inputs(in.model);
    const auto risk = precise_risk(in.model, load, in);
    load.check(results);
    warn_of_table_ends(*risk, results);
    warn_of_small_losses(*risk, results);
    if (!weighed(*risk, in.sampling.target_cv).failure.converged) {
        results.warn(codes.precision_missed,
                     "the total risk did not reach sampling.target_cv; see failure_probability_se");
    }

    PlausibleRisks plausible(*risk, tables, in.load.pool ? "pool" : "flood", in.stream);
    const std::size_t input_count = plausible.inputs().size();
    const Points draws =
        sobol_normals(input_count > 0 ? draw_count : 0, input_count, in.stream.branch("draws"));
    RiskSample sample;
    for (std::size_t draw = 0; draw < draws.count(); ++draw) {
        throw_if_stopped();
        sample.draws.push_back(plausible.at(draws.point(draw)));
    }
    if (input_count > tables.size()) {
        sample.expected = plausible.expected();
    }
    add_risk_rows(*risk, sample, results);
    add_responses(in.model, draws, results);
    add_fn_curves(*risk, results);
    add_risk_by_level(*risk, results);
    add_ranking_row(in, load, *risk, sample, results);
    if (in.with_sensitivity) {
        add_risk_sensitivity(in, plausible, results);
    }
    if (!in.member.upgrades.empty()) {
        add_risk_upgrades(in, load, *risk, results);
    }
}

class Risk final : public Analysis {
public:
    explicit Risk(RiskInputs inputs) : in_(std::move(inputs)) {}

    std::size_t item_count() const override { return 1; }
    void run(std::size_t /*item*/, Results& results) const override { run_risk(in_, results); }
    std::vector<double> budgeted_rates() const override { return in_.member.interest_rates; }

private:
    RiskInputs in_;
};

}  // namespace

AnalysisPointer make_risk(RiskInputs inputs) {
    return std::make_shared<Risk>(std::move(inputs));
}

}  // namespace freeboard::inline analyses
