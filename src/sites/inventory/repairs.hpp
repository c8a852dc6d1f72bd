// Finds the numbers of an inventory's row that contradict each other.
#pragma once

#include "sites/inventory/checked_dam.hpp"

namespace freeboard::inline sites {

/// Changes or removes the numbers that cannot be right, settles the dam's role, and lists each step in its
/// checks.
void repair(const InventoryRow& row, CheckedDam& dam);

}  // namespace freeboard::inline sites
