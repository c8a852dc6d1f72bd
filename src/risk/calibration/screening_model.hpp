// The simple reservoir, spillway and hydrograph that stand in for a dam known by a few numbers.
#pragma once

#include <string>
#include <vector>

#include "risk/calibration/screening.hpp"
#include "sites/dam/dam.hpp"

namespace freeboard::inline risk {

/// The least error, as the sd of the natural logarithm of a flood, that the simple form of this model leaves.
inline constexpr double model_form_log_sd = 0.25;

/// A dam made from an inventory's numbers. Levels count from its bed.
struct ScreeningModel {
    ScreeningModel(const InventoryNumbers& numbers, const ScreeningSettings& settings);

    /// The sd of the natural logarithm of the flood that just overtops, from what was assumed or may be
    /// misreported.
    double capacity_log_sd() const;

    /// Replaces the model's own errors with measured ones, as sds of natural logarithms.
    void set_errors(double room_log_sd, double discharge_log_sd);

    /// The peak of the flood that just overtops this dam, or one that differs from it by an upgrade.
    double overtopping_flood(const Dam& altered, double initial_level, double time_factor = 1) const;

    /// A first guess at that peak, which is always above zero.
    double rough_overtopping_flood(double time_factor = 1) const;

    Dam dam;
    double normal_level = 0;
    std::vector<std::string> assumed;

private:
    double storage_exponent(const InventoryNumbers& numbers, double normal_share);

    double surcharge_log_sd_;
    double discharge_log_sd_;
    double time_log_sd_;
    double discharge_ = 0;
    double surcharge_ = 0;
};

}  // namespace freeboard::inline risk
