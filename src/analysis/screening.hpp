#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/analysis.hpp"
#include "analysis/portfolio.hpp"
#include "freeboard/stats/distribution.hpp"
#include "stats/sampler.hpp"

namespace freeboard {

/// An inventory's numbers for one dam, in SI. An unknown one is NaN.
struct InventoryNumbers {
    double height = missing;
    double max_storage = missing;
    double normal_storage = missing;
    double surface_area = missing;
    double drainage_area = missing;
    double max_discharge = missing;
    double spillway_width = missing;
    double time_to_peak = missing;
    double dam_length = missing;
    /// Of a failure.
    double life_loss = missing;
    double damage = missing;
};

/// A yearly peak, and the sd of the natural logarithm of the factor by which it may be wrong.
struct ScreeningFlood {
    std::string family;
    Distribution distribution;
    double log_sd = 0;
};

struct ScreeningSettings {
    bool overtopping = false;
    bool annual = false;
    std::vector<double> return_periods;
    std::vector<double> level_offsets;
    std::vector<double> interest_rates;
    Sampling sampling;
    std::shared_ptr<const Portfolio> portfolio;
    /// Hours = coefficient · (drainage area in km²)^exponent.
    double time_coefficient = 2;
    double time_exponent = 0.3;
};

/// The numbers without which a dam cannot be screened, as a phrase; empty if it has them all.
std::string screening_gaps(const InventoryNumbers& numbers, bool flood_needs_area);

/// The analyses of a dam that is known by a few numbers. Its model is built when an item runs, so that a
/// nation's dams fit in memory.
AnalysisPointer make_screening(const InventoryNumbers& numbers, DamIdentity identity, ScreeningFlood flood,
                               std::shared_ptr<const ScreeningSettings> settings, RandomStream stream);

}  // namespace freeboard
