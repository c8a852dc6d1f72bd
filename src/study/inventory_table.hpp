#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/screening.hpp"
#include "fields/field.hpp"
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
    std::string warning;
};

/// The rows of an `inventory` block's file that pass its filter. Only the columns that screening uses are
/// kept.
std::vector<InventoryRow> read_inventory_rows(const Field& inventory);

/// Nothing for a word that names no class.
std::optional<Hazard> parse_hazard(std::string_view text);

}  // namespace freeboard
