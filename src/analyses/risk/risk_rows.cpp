#include "analyses/risk/risk_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analyses/risk/tables.hpp"
#include "risk/portfolio/ranking.hpp"

namespace freeboard::inline analyses {

namespace {

/// The round bands, in the study's units, that cover all but a thousandth of each kind of risk.
std::vector<double> level_bands(const TotalRisk& risk, double unit) {
    std::vector<double> levels;
    std::vector<double> weights;
    const ByMeasure<RiskFigures>& all = risk.figures().back();
    const auto share = [](double part, double whole) { return whole > 0 ? part / whole : 0; };
    for (const TotalRisk::Part& part : risk.parts()) {
        for (std::size_t cell = 0; cell < part.details.by_level.size(); ++cell) {
            for (const ModeSums& sums : part.details.by_level[cell]) {
                levels.push_back(part.grid.levels().middles[cell] / unit);
                weights.push_back(share(sums.probability, all[life_measure].failure_probability) +
                                  share(sums.incremental[life_measure], all[life_measure].incremental));
            }
        }
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    if (!(total > 0)) {
        return {};
    }
    std::ranges::transform(weights, weights.begin(), [=](double weight) { return weight / total; });
    const WeightedValues spread(levels, weights);
    const double range = std::max(spread.percentile(0.995) - spread.percentile(0.005), 0.2);
    double step = std::pow(10, std::floor(std::log10(range / 20)));
    for (const double factor : {2.0, 2.5, 2.0}) {
        step *= range / step > 25 ? factor : 1;
    }
    std::vector<double> edges{std::floor(spread.percentile(0.005) / step) * step * unit};
    while (edges.size() < 2 || edges.back() < spread.percentile(0.995) * unit) {
        edges.push_back(edges.front() + static_cast<double>(edges.size()) * step * unit);
    }
    return edges;
}

}  // namespace

void add_risk_rows(Assessment& assessment, Results& results) {
    const TotalRisk& risk = assessment.by_mode(Floods::fitted);
    const FailureModel& model = risk.model();
    const SiteFigures& figures = risk.figures();
    std::vector<std::size_t> rows = model.in_listed_order();
    rows.push_back(model.modes.size());
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        const bool is_known = model.has_measure(measure);
        if (!is_known && measure == damage_measure) {
            continue;
        }
        const auto loss = [=](double value) { return is_known ? value : missing; };
        const auto shared = is_known ? &RiskFigures::incremental : &RiskFigures::failure_probability;
        double whole = 0;
        for (std::size_t row = 0; row < model.modes.size(); ++row) {
            whole += figures[row][measure].*shared;
        }
        for (const std::size_t row : rows) {
            const bool is_all = row == model.modes.size();
            const RiskFigures& own = figures[row][measure];
            std::array<Spread, risk_figures.size()> bounds;
            for (std::size_t i = 0; i < (is_known ? bounds.size() : 1); ++i) {
                bounds[i] = assessment.draws().spread(row, measure, risk_figures[i]);
            }
            const RiskFigures expected = assessment.is_uncertain()
                                             ? assessment.by_mode(Floods::expected).figures()[row][measure]
                                             : RiskFigures{missing, missing};
            results.add(RiskRow{is_all ? std::string_view("all") : model.modes[row].id,
                                measure_names[measure],
                                own.failure_probability,
                                loss(own.incremental),
                                loss(own.failure),
                                loss(own.non_failure),
                                loss(own.background),
                                loss(own.total),
                                is_all ? 1 : own.*shared / whole,
                                bounds[0].lower,
                                bounds[0].upper,
                                bounds[1].lower,
                                bounds[1].upper,
                                bounds[2].lower,
                                bounds[2].upper,
                                bounds[3].lower,
                                bounds[3].upper,
                                bounds[4].lower,
                                bounds[4].upper,
                                bounds[5].lower,
                                bounds[5].upper,
                                expected.failure_probability,
                                loss(expected.incremental),
                                is_all ? assessment.risk(Floods::fitted).failure.standard_error : missing});
        }
    }
}

void add_fn_curves(const TotalRisk& risk, Results& results) {
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        const RiskCurves& curves = risk.curves(measure);
        for (const auto& [name, curve] : {std::pair("incremental", &curves.incremental),
                                          {"failure", &curves.failure},
                                          {"non_failure", &curves.non_failure},
                                          {"background", &curves.background},
                                          {"total", &curves.total}}) {
            for (const auto& [loss, probability] : curve->pairs()) {
                results.add(FnCurveRow{measure_names[measure], name, loss, probability});
            }
        }
    }
}

void add_risk_by_level(const TotalRisk& risk, Results& results) {
    const std::vector<double> edges = level_bands(risk, default_unit(Quantity::length, results.units()).size);
    const auto known = [&](const ModeSums& sums, std::size_t measure) {
        return risk.model().has_measure(measure) ? sums.incremental[measure] : missing;
    };
    if (edges.empty()) {
        return;
    }
    std::vector bands(risk.model().modes.size(), std::vector<ModeSums>(edges.size() - 1));
    for (const auto& [component, grid, details, sums] : risk.parts()) {
        for (std::size_t cell = 0; cell < details.by_level.size(); ++cell) {
            for (std::size_t own = 0; own < component.modes().size(); ++own) {
                bands[component.modes()[own]][segment_of(edges, grid.levels().middles[cell])].add(
                    details.by_level[cell][own]);
            }
        }
    }
    for (const std::size_t place : risk.model().in_listed_order()) {
        for (std::size_t band = 0; band + 1 < edges.size(); ++band) {
            const ModeSums& sums = bands[place][band];
            results.add(LevelRiskRow{risk.model().modes[place].id, edges[band], edges[band + 1],
                                     sums.probability, known(sums, life_measure),
                                     known(sums, damage_measure)});
        }
    }
}

void add_limits(Assessment& assessment, const Portfolio& portfolio, Results& results) {
    const YearlyRisk& risk = assessment.decisive_risk();
    const auto [failure_upper, life_loss_upper] = assessment.upper_bounds();
    const auto add = [&](const char* name, double value, double upper, double RiskFigures::*figure,
                         double allowed) {
        const std::vector<double> draws =
            assessment.draws().values(assessment.model().failure.modes.size(), life_measure, figure);
        const auto above = std::ranges::count_if(draws, [=](double each) { return each > allowed; });
        results.add(LimitRow{
            .limit = name,
            .value = value,
            .allowed = allowed,
            .standing = standing(value / allowed, upper / allowed),
            .chance_above =
                draws.empty() ? missing : static_cast<double>(above) / static_cast<double>(draws.size())});
    };
    add("failure_probability", risk.failure.probability, failure_upper, &RiskFigures::failure_probability,
        portfolio.probability_limit);
    const double life_loss = risk.incremental[life_measure];
    if (std::isnan(life_loss)) {
        return;
    }
    add("life_loss", life_loss, life_loss_upper, &RiskFigures::incremental, portfolio.life_loss_limit);
    // The whole curve is taken to move with its mean.
    const double greatest = societal_risk(risk, portfolio);
    const double ratio = greatest / portfolio.societal_limit;
    results.add(LimitRow{.limit = "societal",
                         .value = greatest,
                         .allowed = portfolio.societal_limit,
                         .standing = standing(ratio, ratio * life_loss_upper / life_loss),
                         .slope = portfolio.societal_slope});
}

}  // namespace freeboard::inline analyses
