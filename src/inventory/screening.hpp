// What screening knows of a dam, and the settings that all of an inventory's dams share.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "freeboard/stats/distribution.hpp"
#include "portfolio/portfolio.hpp"
#include "site/site.hpp"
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
    /// Its starting levels are offsets from the normal pool.
    Grid grid;
    Sampling sampling;
    std::shared_ptr<const Portfolio> portfolio;
    /// Hours = coefficient · (drainage area in km²)^exponent.
    double time_coefficient = 2;
    double time_exponent = 0.3;
};

/// The numbers without which a dam cannot be screened, as a phrase; empty if it has them all.
std::string screening_gaps(const InventoryNumbers& numbers, bool flood_needs_area);

/// From an `inventory` block.
ScreeningSettings read_screening(const Field& inventory, const StudySettings& study,
                                 std::shared_ptr<const Portfolio> portfolio);

}  // namespace freeboard
