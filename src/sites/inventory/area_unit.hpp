// The commonest gross error in an inventory is a drainage area in acres, under a header of square miles.
#pragma once

#include "sites/inventory/inventory_row.hpp"

namespace freeboard::inline sites {

inline constexpr double acres_per_square_mile = 640;

/// The share of rows in acres where an agency means to use square miles.
inline constexpr double usual_acre_share = 0.015;

/// How much likelier the row's other numbers are if its drainage area is in acres than if it is in square
/// miles. It is 1 if they cannot tell.
double acre_likelihood_ratio(const InventoryNumbers& numbers, const DamTraits& traits);

/// The chance that the area is in acres, where that is so of `share` of rows like it.
inline double chance_of_acres(double likelihood_ratio, double share) {
    return share * likelihood_ratio / (share * likelihood_ratio + 1 - share);
}

}  // namespace freeboard::inline sites
