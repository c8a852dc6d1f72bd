// The simple reservoir, spillway and hydrograph that stand in for a dam known by a few numbers.
#pragma once

#include <string>
#include <vector>

#include "dam/dam.hpp"
#include "inventory/screening.hpp"

namespace freeboard {

/// A dam made from an inventory's numbers. Levels count from its bed.
struct ScreeningModel {
    ScreeningModel(const InventoryNumbers& numbers, const ScreeningSettings& settings);

    /// The sd of the natural logarithm of the flood that just overtops, from what was assumed or may be
    /// misreported.
    double capacity_log_sd() const;

    Dam dam;
    double normal_level = 0;
    std::vector<std::string> assumed;

private:
    double storage_exponent(const InventoryNumbers& numbers, double normal_share);
    double overtopping_flood(double time_factor) const;

    double surcharge_log_sd_;
    double discharge_log_sd_;
    double time_log_sd_;
    double discharge_ = 0;
    double surcharge_ = 0;
};

}  // namespace freeboard
