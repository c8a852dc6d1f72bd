#include "analyses/risk/response_rows.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "analyses/risk/tables.hpp"

namespace freeboard::inline analyses {

namespace {

constexpr std::size_t most_draws = 256;

/// Its own loads, and three between each two so that a curved line can be drawn.
std::vector<double> shown_loads(const Response& response) {
    const std::vector<double> own = response.own_loads();
    const int parts = own.size() > 12 ? 1 : 4;
    std::vector<double> loads;
    for (std::size_t i = 0; i < own.size(); ++i) {
        for (int part = 0; part < (i + 1 < own.size() && just_below(own[i + 1]) > own[i] ? parts : 1);
             ++part) {
            loads.push_back(part == 0 ? own[i]
                                      : std::lerp(own[i], own[i + 1], static_cast<double>(part) / parts));
        }
    }
    return loads.empty() ? std::vector{missing} : loads;
}

void add_response(const FailureMode& mode, double pool, const Points& draws, Results& results) {
    const Response& response = mode.response;
    const std::vector<double> shown = shown_loads(response);
    const std::vector<double> loads = std::isnan(shown.front()) ? std::vector{0.0} : shown;
    const bool is_uncertain = response.is_uncertain();
    std::vector<std::vector<double>> drawn(loads.size());
    for (std::size_t draw = 0; is_uncertain && draw < std::min(draws.count(), most_draws); ++draw) {
        const std::vector<double> chances = response.at(loads, pool, draws.point(draw));
        for (std::size_t i = 0; i < loads.size(); ++i) {
            drawn[i].push_back(chances[i]);
        }
    }
    const std::vector<double> means = response.at(loads, pool);
    for (std::size_t i = 0; i < loads.size(); ++i) {
        const Spread spread = is_uncertain ? spread_of(drawn[i]) : Spread{};
        results.add(
            ResponseRow{.mode = mode.id,
                        .level = mode.hazard ? pool : shown[i],
                        .probability = means[i],
                        .lower = spread.lower,
                        .upper = spread.upper,
                        .flow = response.rating ? std::max((*response.rating)(shown[i]), 0.0) : missing,
                        .load = mode.hazard ? shown[i] : missing});
    }
}

const char* dependence_of(const FailureMode& mode, const TreeStep& step) {
    if (!step.probability) {
        return "remainder";
    }
    if (step.probability->loads().empty()) {
        return "";
    }
    if (step.is_by_flow) {
        return "flow";
    }
    return mode.hazard ? "load" : "level";
}

/// `choice` is the one that the chain is a branch of, if any.
void add_events(const FailureMode& mode, const Chain& chain, const TreeStep* choice,
                const std::string& prefix, Results& results) {
    for (std::size_t i = 0; i < chain.size(); ++i) {
        const TreeStep& step = chain[i];
        const std::string place = fmt::format("{}{}", prefix, i + 1);
        for (std::size_t branch = 0; branch < step.branches.size(); ++branch) {
            add_events(mode, step.branches[branch], &step, fmt::format("{}.{}.", place, branch + 1), results);
        }
        std::vector<double> chances;
        if (step.probability) {
            std::ranges::transform(step.probability->rows(), std::back_inserter(chances),
                                   &Distribution::mean);
        } else if (step.is_remainder()) {
            for (const TreePoint& point : mode.response.tree_points()) {
                chances.push_back(std::max(1 - stated_share(*choice, point), 0.0));
            }
        }
        if (!chances.empty()) {
            results.add(TreeRow{mode.id, place, step.id, std::ranges::min(chances), std::ranges::max(chances),
                                dependence_of(mode, step)});
        }
    }
}

}  // namespace

void add_responses(const FailureModel& model, const Points& draws, Results& results) {
    for (const std::size_t place : model.in_listed_order()) {
        const FailureMode& mode = model.modes[place];
        for (const double pool :
             mode.response.two_way ? mode.response.two_way->levels : std::vector{missing}) {
            add_response(mode, pool, draws, results);
        }
        // A fragility curve is no tree to draw.
        if (const Chain& tree = mode.response.tree; tree.size() != 1 || tree.front().id != "fragility") {
            add_events(mode, tree, nullptr, "", results);
        }
    }
}

}  // namespace freeboard::inline analyses
