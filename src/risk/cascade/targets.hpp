// The figures that decide how a river's years are chosen, and how many.
#pragma once

#include <functional>
#include <vector>

#include "risk/cascade/river_years.hpp"

namespace freeboard::inline risk {

/// A yearly mean that the years must give precisely.
struct Target {
    std::size_t place = 0;
    /// Of the year's index.
    std::function<double(std::size_t)> value;
    /// For an event that begins at a level: how far a year is from it, which is negative once it has
    /// happened.
    std::function<double(std::size_t)> margin = {};
    /// Its error may be this many times the study's target.
    double slack = 1;
    /// A loss is judged against this, if it is smaller.
    std::optional<double> least = {};
    /// The rest of its figure, which is known without the years.
    Estimate known = {};
    /// If not, its margin does not jump where a dam above starts to fail.
    bool feels_breaches = true;
};

/// They refer to the years. If the router has changed rivers, the targets are what those save by `objective`.
std::vector<Target> targets_of(const YearRouter& router, const RiverYears& years,
                               const Measures& objective = {});

/// How well the years give a target.
struct TargetFigure {
    /// Of the part that the years give.
    Estimate mean;
    /// What its error is measured against.
    double scale = 0;
    /// Its standard error, over what it may be.
    double error = 0;
};

std::vector<TargetFigure> figures_of(const std::vector<Target>& targets, const RiverYears& years,
                                     double target_cv);

}  // namespace freeboard::inline risk
