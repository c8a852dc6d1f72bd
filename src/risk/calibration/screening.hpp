// What screening knows of a dam, and the settings that all of an inventory's dams share.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "freeboard/stats/distribution.hpp"
#include "math/stats/sampler.hpp"
#include "risk/calibration/calibration.hpp"
#include "risk/portfolio/portfolio.hpp"
#include "sites/inventory/inventory_row.hpp"
#include "sites/site.hpp"

namespace freeboard::inline risk {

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
    /// Without one, each row is taken at its word.
    std::optional<Calibration> calibration = {};
};

/// The numbers without which a dam cannot be screened, as a phrase; empty if it has them all.
std::string screening_gaps(const InventoryNumbers& numbers, bool flood_needs_area);

/// Whether the block is the US national inventory with no floods of its own, for which `atlas` and
/// `calibration` are `us` unless they are given.
bool takes_us_defaults(const Field& inventory);

void read_time_to_peak(const Field& time, ScreeningSettings& settings);

/// From an `inventory` block.
ScreeningSettings read_screening(const Field& inventory, const StudySettings& study,
                                 std::shared_ptr<const Portfolio> portfolio);

}  // namespace freeboard::inline risk
