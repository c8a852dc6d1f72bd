#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sites/failure/uncertain_table.hpp"

namespace freeboard::inline sites {

struct TreeStep;

/// Steps that must all happen.
using Chain = std::vector<TreeStep>;

/// An event with its probability, or a choice between exclusive chains.
struct TreeStep {
    std::string id = {};
    /// Absent for a choice, and for the event that takes what its sibling chains leave.
    std::optional<UncertainTable> probability = {};
    /// Whether the table is against the spillway's flow, and not the load.
    bool is_by_flow = false;
    std::vector<Chain> branches = {};

    bool is_remainder() const { return !probability && branches.empty(); }
};

/// Where a tree is evaluated.
struct TreePoint {
    double load = 0;
    double flow = 0;
    Draw draw = {};
};

/// The chance that a chain is followed to its end, at each of some points that share a draw.
std::vector<double> chances_of(const Chain& chain, const std::vector<TreePoint>& points);

/// The sum of the chances of starting a choice's branches, but for a remainder.
double stated_share(const TreeStep& choice, const TreePoint& point);

/// Calls `use` with each step of a tree that has a table. `Steps` is Chain, const or not.
template <class Steps, class Use>
void for_each_event(Steps& chain, const Use& use) {
    for (auto& step : chain) {
        if (step.probability) {
            use(step);
        }
        for (auto& branch : step.branches) {
            for_each_event(branch, use);
        }
    }
}

}  // namespace freeboard::inline sites
