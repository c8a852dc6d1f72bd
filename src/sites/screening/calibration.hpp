// What experience says of a kind of dam: how often such dams have been overtopped.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "sites/inventory/checked_dam.hpp"

namespace freeboard::inline sites {

/// The predictors, each counted from the reference dam's: a small one of 1960 that stores 0.1 m of runoff,
/// and is neither for flood control nor an overflow weir.
namespace predictor {
enum : std::size_t { age, catchment, size, flood_control, overflow_weir, count };
}
using Predictors = std::array<double, predictor::count>;

/// Their keys in a `calibration` block.
inline constexpr std::array<std::string_view, predictor::count> predictor_keys{
    "per_50_years_later", "per_tenfold_area_over_storage", "per_size_class", "flood_control",
    "overflow_weir"};

Predictors predictors_of(const CheckedDam& dam);

struct Calibration {
    /// Yearly, for the reference dam.
    double probability = 0;
    /// What each predictor adds to the log odds.
    Predictors log_odds{};
    /// The sd of the normal deviate of the yearly probability, among dams of one kind.
    double spread = 0.5;
    /// On regions left out of the fit.
    double area_under_roc = missing;
    double top_tenth_share = missing;

    /// The mean yearly probability of overtopping of such dams.
    double kind_probability(const Predictors& predictors) const;
};

extern const Key calibration_key;

/// `us`, a block, or `none`, which gives nothing.
std::optional<Calibration> read_calibration(const Field& field);

const Calibration& us_calibration();

}  // namespace freeboard::inline sites
