#include "risk/sum/total_risk.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline risk {

namespace {

/// For each load and mode, where the strengths must be sampled. A second hazard has far more loads.
constexpr std::size_t flood_points = 1024;
constexpr std::size_t hazard_points = 32;

/// The modes under the flood come first.
std::vector<std::vector<std::size_t>> modes_by_load(const FailureModel& model) {
    std::vector<std::vector<std::size_t>> groups(1);
    for (std::size_t place = 0; place < model.modes.size(); ++place) {
        const FailureMode& mode = model.modes[place];
        auto group = groups.begin();
        if (mode.hazard) {
            group = std::find_if(groups.begin() + 1, groups.end(), [&](const auto& others) {
                return model.modes[others.front()].hazard == mode.hazard &&
                       model.modes[others.front()].pool == mode.pool;
            });
        }
        (group == groups.end() ? groups.emplace_back() : *group).push_back(place);
    }
    return groups;
}

ByMeasure<RiskFigures> figures_from(const ModeSums& sums, const ByMeasure<double>& background) {
    ByMeasure<RiskFigures> figures;
    for (std::size_t measure = 0; measure < figures.size(); ++measure) {
        const double non_failure = std::max(background[measure] - sums.displaced[measure], 0.0);
        figures[measure] = {sums.probability, sums.incremental[measure], sums.failure[measure],
                            non_failure,      background[measure],       sums.failure[measure] + non_failure};
    }
    return figures;
}

/// That any of these modes would fail, were they the only ones.
double chance_alone(const std::vector<LoadedCase>& cases, const std::vector<std::size_t>& modes,
                    RandomStream stream) {
    double chance = 0;
    for (const auto& [gates, flood] : cases) {
        const Component component(gates.failure, modes, flood, gates.chance);
        Combiner combiner = gates.failure.combiner(modes, flood_points, stream);
        for (const ModeSums& sums : component.sum(component.fine_grid(), combiner, {}).modes) {
            chance += sums.probability;
        }
    }
    return chance;
}

}  // namespace

TotalRisk::TotalRisk(std::vector<LoadedCase> cases, RandomStream stream,
                     const std::vector<std::size_t>& known, const Estimate& known_chance)
    : cases_(std::move(cases)), known_chance_(known_chance) {
    const std::vector<std::vector<std::size_t>> groups = modes_by_load(model());
    const double summed = known.empty() ? 0 : chance_alone(cases_, known, stream);
    std::vector<Component> components;
    for (const auto& [gates, flood] : cases_) {
        if (flood) {
            components.emplace_back(gates.failure, groups.front(), flood, gates.chance)
                .correct(known, summed > 0 ? known_chance.probability / summed : 1);
        }
    }
    for (const std::vector<std::size_t>& modes : std::span(groups).subspan(1)) {
        components.emplace_back(model(), modes, nullptr);
    }
    std::vector<ComponentSums> sums;
    for (const Component& component : components) {
        Part part{component, component.fine_grid(), {}, {}};
        part.details.curves = &curves_;
        Combiner combiner =
            model().combiner(component.modes(), component.is_flood() ? flood_points : hazard_points, stream);
        sums.push_back(part.sums = component.sum(part.grid, combiner, {}, &part.details));
        parts_.push_back(std::move(part));
    }
    figures_ = figures_of(sums);
}

SiteFigures TotalRisk::figures_of(const std::vector<ComponentSums>& sums) const {
    std::vector<ModeSums> modes(model().modes.size());
    ModeSums all;
    ByMeasure<double> background{};
    double any_failure = 0;
    for (std::size_t part = 0; part < sums.size(); ++part) {
        const Component& component = parts_[part].component;
        double probability = 0;
        for (std::size_t place = 0; place < sums[part].modes.size(); ++place) {
            const ModeSums& own = sums[part].modes[place];
            modes[component.modes()[place]].add(own);
            all.add(own);
            probability += own.probability;
        }
        std::ranges::transform(background, sums[part].background, background.begin(), std::plus{});
        // The cases of the gates exclude each other and come first. The other hazards are independent.
        any_failure += probability * (component.is_flood() ? 1 : 1 - any_failure);
    }
    all.probability = std::min(any_failure, 1.0);
    modes.push_back(all);
    SiteFigures figures;
    for (const ModeSums& own : modes) {
        figures.push_back(figures_from(own, background));
    }
    return figures;
}

double TotalRisk::sampling_error(bool with_known) const {
    double error = 0;
    for (const auto& [component, grid, details, sums] : parts_) {
        const Cells& loads = grid.loads;
        std::array<std::vector<double>, 2> rises{std::vector<double>(loads.edges.size()),
                                                 std::vector<double>(loads.edges.size())};
        std::array<double, 2> before{};
        for (std::size_t cell = 0; cell < loads.chances.size(); ++cell) {
            if (!(loads.chances[cell] > 0)) {
                continue;
            }
            std::array<double, 2> here{};
            for (std::size_t place = 0; place < component.modes().size(); ++place) {
                if (with_known || !component.is_corrected(place)) {
                    here[component.mode(place).feels_waves ? 1 : 0] +=
                        details.by_load[cell][place] / loads.chances[cell];
                }
            }
            for (std::size_t kind = 0; kind < 2 && cell > 0; ++kind) {
                rises[kind][cell - 1] = here[kind] - before[kind];
            }
            before = here;
        }
        error += component.load().sampling_error(loads.edges, rises);
    }
    return error;
}

Estimate TotalRisk::failure() const {
    return {figures_.back()[life_measure].failure_probability,
            std::hypot(sampling_error(false), known_chance_.standard_error), known_chance_.converged};
}

Estimate TotalRisk::flood_failure() const {
    double probability = 0;
    for (const std::size_t place : model().flood_modes()) {
        probability += figures_[place][life_measure].failure_probability;
    }
    return {probability, sampling_error(true)};
}

}  // namespace freeboard::inline risk
