// What a study's `defaults` give to the dams of its inventory.
#pragma once

#include <vector>

#include "input/yaml/field.hpp"
#include "sites/inventory/inventory_row.hpp"
#include "sites/portfolio/portfolio.hpp"
#include "sites/site_model.hpp"

namespace freeboard::inline sites {

struct RowDefaults {
    /// All but the structure and its flood, which each row gives for itself.
    SiteModel model = {};
    /// By mode: whether it has `consequences` of its own, which a row's losses then leave as they are.
    std::vector<bool> has_own_losses = {};

    /// With what a checked row says in place of these. Its levels count from its bed.
    SiteModel model_of(const InventoryRow& row, const Portfolio& portfolio) const;
};

/// Reports the keys that need a datum, since an inventory's dams share none.
RowDefaults read_row_defaults(const Field& defaults, const Portfolio& portfolio, RandomStream stream);

}  // namespace freeboard::inline sites
