#include "sites/failure/event_tree.hpp"

#include <algorithm>
#include <span>

namespace freeboard::inline sites {

namespace {

double chance_of_step(const TreeStep& step, const TreePoint& point);

double chance_of_steps(std::span<const TreeStep> steps, const TreePoint& point) {
    double chance = 1;
    for (const TreeStep& step : steps) {
        chance *= chance_of_step(step, point);
    }
    return chance;
}

double chance_of_step(const TreeStep& step, const TreePoint& point) {
    if (step.probability) {
        return std::clamp(step.probability->at(step.is_by_flow ? point.flow : point.load, point.draw), 0.0,
                          1.0);
    }
    // The means cannot pass 1 together, but a draw can, and is then scaled back.
    const double stated = stated_share(step, point);
    double chance = 0;
    for (const Chain& branch : step.branches) {
        if (branch.front().is_remainder()) {
            chance += std::max(1 - stated, 0.0) * chance_of_steps(std::span(branch).subspan(1), point);
        } else {
            chance += chance_of_steps(branch, point) / std::max(stated, 1.0);
        }
    }
    return chance;
}

}  // namespace

double chance_of(const Chain& chain, const TreePoint& point) {
    return chance_of_steps(chain, point);
}

double stated_share(const TreeStep& choice, const TreePoint& point) {
    double sum = 0;
    for (const Chain& branch : choice.branches) {
        sum += branch.front().is_remainder() ? 0 : chance_of_step(branch.front(), point);
    }
    return sum;
}

}  // namespace freeboard::inline sites
