// Reads an inventory's file into rows of numbers in SI.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fields/field.hpp"
#include "inventory/screening.hpp"
#include "tables/text_table.hpp"

namespace freeboard {

struct InventoryRow {
    std::string id;
    int line = 0;
    DamIdentity identity;
    InventoryNumbers numbers;
    /// The cell that assigns a region.
    std::string region;
    /// A cell that is not a number, which keeps the dam from being screened; and what else is amiss.
    std::string unreadable;
    std::optional<Diagnostic> warning = {};
    /// The digest of the cells that all this was read from.
    std::string consumed = {};
};

/// The rows of an `inventory` block's file that pass its filter. Only the columns that screening uses are
/// kept.
std::vector<InventoryRow> read_inventory_rows(const Field& inventory);

}  // namespace freeboard
