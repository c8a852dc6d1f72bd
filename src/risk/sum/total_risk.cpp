#include "risk/sum/total_risk.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline risk {

namespace {

/// For each load and mode, where the strengths must be sampled. A second hazard has far more loads.
constexpr std::size_t flood_points = 1024;
constexpr std::size_t hazard_points = 32;

/// The modes under the flood come first.
std::vector<std::vector<std::size_t>> modes_by_load(const RiskModel& model) {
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

}  // namespace

TotalRisk::TotalRisk(const RiskModel& model, const LoadPointer& flood, RandomStream stream) : model_(model) {
    std::vector<ComponentSums> sums;
    for (const std::vector<std::size_t>& modes : modes_by_load(model)) {
        if (modes.empty() && !flood) {
            continue;
        }
        const Component component(model, modes, flood);
        Part part{component, component.fine_grid(), {}, {}};
        part.details.curves = &curves_;
        Combiner combiner(model.combination, modes.size(),
                          component.is_flood() ? flood_points : hazard_points, stream);
        sums.push_back(part.sums = component.sum(part.grid, combiner, {}, &part.details));
        parts_.push_back(std::move(part));
    }
    figures_ = figures_of(sums);
}

SiteFigures TotalRisk::figures_of(const std::vector<ComponentSums>& sums) const {
    // Only the flood has a background, and it is the first part if there is one.
    const ByMeasure<double>& background = sums.front().background;
    SiteFigures figures(model_.modes.size());
    ModeSums all;
    double any_failure = 0;
    for (std::size_t part = 0; part < sums.size(); ++part) {
        double probability = 0;
        for (std::size_t place = 0; place < sums[part].modes.size(); ++place) {
            const ModeSums& own = sums[part].modes[place];
            figures[parts_[part].component.modes()[place]] = figures_from(own, background);
            all.add(own);
            probability += own.probability;
        }
        any_failure += probability * (1 - any_failure);
    }
    all.probability = std::min(any_failure, 1.0);
    figures.push_back(figures_from(all, background));
    return figures;
}

Estimate TotalRisk::failure() const {
    const auto& [component, grid, details, sums] = parts_.front();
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
            here[component.mode(place).feels_waves ? 1 : 0] +=
                details.by_load[cell][place] / loads.chances[cell];
        }
        for (std::size_t kind = 0; kind < 2 && cell > 0; ++kind) {
            rises[kind][cell - 1] = here[kind] - before[kind];
        }
        before = here;
    }
    return {figures_.back()[life_measure].failure_probability,
            component.load().sampling_error(loads.edges, rises)};
}

}  // namespace freeboard::inline risk
