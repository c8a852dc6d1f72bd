#include "sites/failure/event_tree.hpp"

#include <algorithm>
#include <span>
#include <valarray>

namespace freeboard::inline sites {

namespace {

/// One for each point.
using Chances = std::valarray<double>;
using TreePoints = std::span<const TreePoint>;

Chances chances_of_event(const TreeStep& step, TreePoints points) {
    const UncertainTable& table = step.probability.value();
    const Draw draw = points.front().draw;
    if (table.loads().empty()) {
        return Chances(std::clamp(table.at(0, draw), 0.0, 1.0), points.size());
    }
    std::vector<double> rows;
    for (const double load : table.loads()) {
        rows.push_back(std::clamp(table.at(load, draw), 0.0, 1.0));
    }
    std::vector<double> loads(points.size());
    std::ranges::transform(points, loads.begin(), step.is_by_flow ? &TreePoint::flow : &TreePoint::load);
    Chances chances(interpolate(table.loads(), rows, table.scale(), loads).data(), loads.size());
    for (std::size_t i = 0; i < loads.size() && table.ends() == UncertainTable::Ends::zero_below; ++i) {
        chances[i] = loads[i] < table.loads().front() ? 0 : chances[i];
    }
    return chances;
}

Chances chances_of_steps(std::span<const TreeStep> steps, TreePoints points);

Chances stated_shares(const TreeStep& choice, TreePoints points) {
    Chances sum(points.size());
    for (const Chain& branch : choice.branches) {
        if (!branch.front().is_remainder()) {
            sum += chances_of_steps(std::span(branch).first(1), points);
        }
    }
    return sum;
}

Chances chances_of_choice(const TreeStep& choice, TreePoints points) {
    // The means cannot pass 1 together, but a draw can, and is then scaled back.
    const Chances stated = stated_shares(choice, points);
    const Chances whole = stated.apply([](double share) { return std::max(share, 1.0); });
    Chances chances(points.size());
    for (const Chain& branch : choice.branches) {
        if (branch.front().is_remainder()) {
            chances += (whole - stated) * chances_of_steps(std::span(branch).subspan(1), points);
        } else {
            chances += chances_of_steps(branch, points) / whole;
        }
    }
    return chances;
}

Chances chances_of_steps(std::span<const TreeStep> steps, TreePoints points) {
    Chances chances(1.0, points.size());
    for (const TreeStep& step : steps) {
        chances *= step.probability ? chances_of_event(step, points) : chances_of_choice(step, points);
    }
    return chances;
}

}  // namespace

std::vector<double> chances_of(const Chain& chain, const std::vector<TreePoint>& points) {
    const Chances chances = points.empty() ? Chances() : chances_of_steps(chain, points);
    return {std::begin(chances), std::end(chances)};
}

double stated_share(const TreeStep& choice, const TreePoint& point) {
    return stated_shares(choice, {&point, 1})[0];
}

}  // namespace freeboard::inline sites
