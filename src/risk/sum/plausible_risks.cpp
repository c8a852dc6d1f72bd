#include "risk/sum/plausible_risks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/stats/normal.hpp"

namespace freeboard::inline risk {

namespace {

constexpr std::size_t flood_cells = 48;
constexpr std::size_t hazard_cells = 20;
constexpr std::size_t pool_cells = 10;
/// For each load and mode, where the strengths must be sampled. Every draw uses the same points.
constexpr std::size_t coarse_points = 4;

/// Adds a column of a table to the weights, scaled to sum to `share`.
template <class Value>
void add_scaled(std::vector<double>& weights, double share, const Value& value) {
    double total = 0;
    for (std::size_t cell = 0; cell < weights.size(); ++cell) {
        total += value(cell);
    }
    for (std::size_t cell = 0; cell < weights.size() && total > 0; ++cell) {
        weights[cell] += share * value(cell) / total;
    }
}

/// About `count` cells, with equal parts of the weight. A quarter of it is spread evenly, for the other
/// plausible curves, whose risk lies elsewhere. The `kept` loads stay as edges.
Cells coarsened(const Cells& fine, std::vector<double> weights, std::size_t count,
                const std::vector<double>& kept) {
    add_scaled(weights, 1.0 / 3, [](std::size_t /*cell*/) { return 1.0; });
    const double step = std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(count);
    Cells coarse;
    double weight = 0;
    double chance = 0;
    double moment = 0;
    for (std::size_t cell = 0; cell < fine.chances.size(); ++cell) {
        weight += weights[cell];
        chance += fine.chances[cell];
        moment += fine.chances[cell] * fine.middles[cell];
        const bool is_end = cell == 0 || cell + 2 >= fine.chances.size();
        if (weight < step && !is_end && std::ranges::count(kept, fine.high(cell)) == 0) {
            continue;
        }
        const double low = coarse.edges.empty() ? fine.low(cell) : coarse.edges.back();
        coarse.middles.push_back(chance > 1e-250 ? std::clamp(moment / chance, low, fine.high(cell))
                                                 : (low + fine.high(cell)) / 2);
        coarse.chances.push_back(chance);
        if (cell < fine.edges.size()) {
            coarse.edges.push_back(fine.high(cell));
        }
        weight = chance = moment = 0;
    }
    return coarse;
}

LoadGrid coarse_grid(const TotalRisk::Part& part) {
    const Component& component = part.component;
    const ComponentDetails& details = part.details;
    const double each = 1 / static_cast<double>(component.modes().size() + 1);
    std::vector<double> by_load(details.by_load.size());
    std::vector<double> by_level(details.by_level.size());
    std::vector<double> ends;
    for (std::size_t mode = 0; mode < component.modes().size(); ++mode) {
        add_scaled(by_load, each / 2, [&](std::size_t cell) { return details.by_load[cell][mode]; });
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            add_scaled(by_level, each / 4,
                       [&](std::size_t cell) { return details.by_level[cell][mode].failure[measure]; });
        }
        if (const auto own =
                component.as_loads(component.mode(mode), component.mode(mode).response.own_loads());
            !own.empty()) {
            ends.push_back(own.front());
        }
    }
    for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
        add_scaled(by_level, each / 2,
                   [&](std::size_t cell) { return details.background_by_level[cell][measure]; });
    }
    if (!component.is_flood()) {
        return {coarsened(part.grid.loads, by_load, hazard_cells, ends),
                coarsened(part.grid.pools, by_level, pool_cells, {})};
    }
    std::ranges::transform(by_load, by_level, by_load.begin(), std::plus{});
    return {coarsened(part.grid.loads, by_load, flood_cells, ends)};
}

template <class Losses, class Use>
void for_each_loss(Losses& losses, const Use& use) {
    for (auto& tables : losses) {
        std::ranges::for_each(tables.periods, use);
    }
}

/// `Mode` is FailureMode, const or not.
template <class Mode, class Use>
void for_each_table(Mode& mode, const Use& use) {
    for_each_event(mode.response.tree, [&](auto& step) { use(step.probability.value()); });
    for_each_loss(mode.losses, use);
}

bool is_mostly_by_waves(const TotalRisk::Part& part) {
    double balance = 0;
    for (std::size_t place = 0; place < part.sums.modes.size(); ++place) {
        balance += (part.component.mode(place).feels_waves ? 1 : -1) * part.sums.modes[place].probability;
    }
    return balance >= 0;
}

bool has_uncertain_table(const FailureModel& model, const Component& component) {
    bool found = false;
    const auto look = [&](const UncertainTable& table) { found = found || table.is_uncertain(); };
    for (std::size_t place = 0; place < component.modes().size(); ++place) {
        for_each_table(component.mode(place), look);
    }
    if (component.is_flood()) {
        for_each_loss(model.without_failure, look);
    }
    return found;
}

}  // namespace

InputNames join_inputs(FailureModel& model) {
    InputNames inputs;
    const auto join = [&](UncertainTable& table) { table.join(inputs); };
    for (FailureMode& mode : model.modes) {
        for_each_table(mode, join);
    }
    for_each_loss(model.without_failure, join);
    return inputs;
}

PlausibleRisks::PlausibleRisks(const TotalRisk& risk, InputNames inputs, const std::string& flood_name,
                               RandomStream stream)
    : risk_(risk), inputs_(std::move(inputs)) {
    std::vector<ComponentSums> means;
    for (const TotalRisk::Part& fine : risk.parts()) {
        const Component& component = fine.component;
        Part part{&component, coarse_grid(fine),
                  risk.model().combiner(component.modes(), coarse_points, stream)};
        means.push_back(component.sum(part.grid, part.combiner, {}));
        rank_members(part, fine);
        if (!part.members.empty()) {
            // The cases of the gates share one flood curve.
            const std::string name =
                component.is_flood() ? flood_name : "failure_modes." + component.mode(0).id + ".hazard";
            part.input = static_cast<std::size_t>(std::ranges::find(inputs_, name) - inputs_.begin());
            if (part.input == inputs_.size()) {
                inputs_.push_back(name);
            }
        } else if (!has_uncertain_table(risk.model(), component)) {
            part.fixed = means.back();
        }
        parts_.push_back(std::move(part));
    }
    coarse_means_ = risk.figures_of(means);
}

void PlausibleRisks::rank_members(Part& part, const TotalRisk::Part& fine) {
    const Cells& cells = part.grid.loads;
    std::vector<LoadCurve::Member> members =
        part.component->load().members(cells.edges, is_mostly_by_waves(fine));
    std::erase_if(members, [](const LoadCurve::Member& member) { return member.weight == 0; });
    if (members.size() < 2) {
        return;
    }
    // A curve's risk is its chances of passing each edge, times the rise there in the chance of failing.
    std::vector<double> failing(cells.middles.size());
    const double pool = fine.grid.levels().edges.back();
    for (std::size_t place = 0; place < part.component->modes().size(); ++place) {
        const FailureMode& mode = part.component->mode(place);
        std::vector<double> loads = cells.middles;
        if (const WaveLift* waves = part.component->load().waves(); waves != nullptr && mode.feels_waves) {
            waves->reach_of_level.take_values(loads);
        }
        std::ranges::transform(failing, mode.response.at(loads, pool), failing.begin(),
                               [](double a, double b) { return a + b - a * b; });
    }
    std::vector<std::pair<double, std::size_t>> ranks;
    double total_weight = 0;
    for (std::size_t member = 0; member < members.size(); ++member) {
        double risk = 0;
        for (std::size_t edge = 0; edge < cells.edges.size(); ++edge) {
            risk += members[member].exceedances[edge] * (failing[edge + 1] - failing[edge] + 1e-30);
        }
        ranks.emplace_back(risk, member);
        total_weight += members[member].weight;
    }
    std::ranges::sort(ranks);

    double passed = 0;
    for (const auto& [risk, place] : ranks) {
        LoadCurve::Member& member = members[place];
        member.weight /= total_weight;
        for (std::size_t edge = 0; edge < cells.edges.size(); ++edge) {
            member.exceedances[edge] = std::log(std::max(member.exceedances[edge], 1e-300));
        }
        // The middle of a member's weight is taken in normal scores, where nested curves lie evenly.
        const auto score = [](double share) { return normal_quantile(std::clamp(share, 1e-6, 1 - 1e-6)); };
        if (const double middle = (score(passed) + score(passed + member.weight)) / 2;
            part.scores.empty() || middle > part.scores.back()) {
            part.scores.push_back(middle);
            part.members.push_back(member);
        }
        passed += member.weight;
    }
    if (part.members.size() < 2) {
        part.members.clear();
    }
}

SiteFigures PlausibleRisks::at(Draw draw) {
    std::vector<ComponentSums> sums;
    for (Part& part : parts_) {
        if (!part.members.empty()) {
            const double score = std::clamp(draw[part.input], part.scores.front(), part.scores.back());
            const std::size_t i = segment_of(part.scores, score);
            const double share = (score - part.scores[i]) / (part.scores[i + 1] - part.scores[i]);
            std::vector<double> chances(part.grid.loads.edges.size());
            std::ranges::transform(part.members[i].exceedances, part.members[i + 1].exceedances,
                                   chances.begin(), [=](double from, double to) {
                                       const double log_chance = from + share * (to - from);
                                       return log_chance < -300 ? 0 : std::exp(log_chance);
                                   });
            part.grid.loads.set_chances(chances);
        }
        sums.push_back(part.fixed ? *part.fixed : part.component->sum(part.grid, part.combiner, draw));
    }
    return scaled(risk_.figures_of(sums));
}

SiteFigures PlausibleRisks::scaled(SiteFigures coarse) const {
    for (std::size_t row = 0; row < coarse.size(); ++row) {
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            for (const auto figure : risk_figures) {
                // A ratio far from 1 comes from a sliver of risk under a ceiling, and is no guide to other
                // curves.
                const double ratio =
                    risk_.figures()[row][measure].*figure / coarse_means_[row][measure].*figure;
                coarse[row][measure].*figure *= ratio > 0.5 && ratio < 2 ? ratio : 1;
            }
            coarse[row][measure].failure_probability =
                std::min(coarse[row][measure].failure_probability, 1.0);
        }
    }
    return coarse;
}

}  // namespace freeboard::inline risk
