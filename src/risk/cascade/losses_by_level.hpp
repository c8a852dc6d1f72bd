// The losses below a dam as tables against its own level, which is the form that failure modes need.
#pragma once

#include <vector>

#include "risk/cascade/river_years.hpp"
#include "risk/sum/risk_model.hpp"

namespace freeboard::inline risk {

/// The mean loss in the years of each peak level, with failure and without.
struct LossByLevel {
    std::vector<double> levels;
    std::vector<double> with_failure = {};
    std::vector<double> without_failure = {};
};

LossByLevel flood_losses(const RiverYears& years, std::size_t place, std::size_t measure);

/// Of a breach on a dry day, against the pool. Every other input is at its median.
ByMeasure<LossByLevel> dry_day_losses(const NetworkModel& model, std::size_t place);

/// As a table of a total risk.
UncertainTable as_table(const std::vector<double>& levels, const std::vector<double>& losses);

}  // namespace freeboard::inline risk
