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

std::vector<double> RiskSample::values(std::size_t row, std::size_t measure,
                                       double RiskFigures::*figure) const {
    std::vector<double> found(draws.size());
    std::ranges::transform(draws, found.begin(),
                           [&](const SiteFigures& draw) { return draw[row][measure].*figure; });
    return found;
}

Spread RiskSample::spread(std::size_t row, std::size_t measure, double RiskFigures::*figure) const {
    return draws.empty() ? Spread{} : spread_of(values(row, measure, figure));
}

void add_risk_rows(const TotalRisk& risk, const RiskSample& sample, Results& results) {
    const RiskModel& model = risk.model();
    const SiteFigures& figures = risk.figures();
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
        for (std::size_t row = 0; row < figures.size(); ++row) {
            const bool is_all = row == model.modes.size();
            const RiskFigures& own = figures[row][measure];
            std::array<Spread, risk_figures.size()> bounds;
            for (std::size_t i = 0; i < (is_known ? bounds.size() : 1); ++i) {
                bounds[i] = sample.spread(row, measure, risk_figures[i]);
            }
            const RiskFigures expected =
                sample.expected.empty() ? RiskFigures{missing, missing} : sample.expected[row][measure];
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
                                is_all ? risk.failure().standard_error : missing});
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
    for (const TotalRisk::Part& part : risk.parts()) {
        for (std::size_t place = 0; place < part.component.modes().size() && !edges.empty(); ++place) {
            std::vector<ModeSums> bands(edges.size() - 1);
            for (std::size_t cell = 0; cell < part.details.by_level.size(); ++cell) {
                bands[segment_of(edges, part.grid.levels().middles[cell])].add(
                    part.details.by_level[cell][place]);
            }
            for (std::size_t band = 0; band < bands.size(); ++band) {
                results.add(LevelRiskRow{part.component.mode(place).id, edges[band], edges[band + 1],
                                         bands[band].probability, known(bands[band], life_measure),
                                         known(bands[band], damage_measure)});
            }
        }
    }
}

double add_limits(const TotalRisk& risk, const RiskSample& sample, const Portfolio& portfolio,
                  Results& results) {
    const std::size_t all = risk.model().modes.size();
    const auto add = [&](const char* name, double RiskFigures::*figure, double allowed) {
        const double value = risk.figures()[all][life_measure].*figure;
        const std::vector<double> draws = sample.values(all, life_measure, figure);
        const auto above = std::ranges::count_if(draws, [=](double each) { return each > allowed; });
        results.add(LimitRow{
            .limit = name,
            .value = value,
            .allowed = allowed,
            .standing = standing(value / allowed, sample.spread(all, life_measure, figure).upper / allowed),
            .chance_above =
                draws.empty() ? missing : static_cast<double>(above) / static_cast<double>(draws.size())});
    };
    add("failure_probability", &RiskFigures::failure_probability, portfolio.probability_limit);
    if (!risk.model().has_measure(life_measure)) {
        return missing;
    }
    add("life_loss", &RiskFigures::incremental, portfolio.life_loss_limit);
    double greatest = 0;
    for (const auto& [lives, probability] : risk.curves(life_measure).incremental.pairs()) {
        greatest =
            std::max(greatest, lives >= 1 ? probability * std::pow(lives, portfolio.societal_slope) : 0);
    }
    // The whole curve is taken to move with its mean.
    const double ratio = greatest / portfolio.societal_limit;
    const double reach = sample.spread(all, life_measure, &RiskFigures::incremental).upper /
                         risk.figures()[all][life_measure].incremental;
    results.add(LimitRow{.limit = "societal",
                         .value = greatest,
                         .allowed = portfolio.societal_limit,
                         .standing = standing(ratio, ratio * reach),
                         .slope = portfolio.societal_slope});
    return ratio;
}

}  // namespace freeboard::inline analyses
