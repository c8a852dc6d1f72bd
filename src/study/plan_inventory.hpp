// Turns the rows of an inventory into screened or skipped sites.
#pragma once

#include <memory>
#include <string>

#include "inventory/packed_inventory.hpp"
#include "portfolio/shared_budget.hpp"
#include "screening/inventory_floods.hpp"
#include "site/site.hpp"
#include "study/plan.hpp"
#include "study/study_file.hpp"

namespace freeboard {

struct InventoryWork;

class InventoryPlanner {
public:
    /// Reads and checks the inventory's file, unless it is given the rows that another rank has read.
    InventoryPlanner(const Field& inventory, const StudySettings& settings,
                     std::shared_ptr<const Portfolio> portfolio, SharedBudget& budget,
                     std::shared_ptr<const PackedInventory> known_rows);

    const std::shared_ptr<const PackedInventory>& rows() const;

    /// Without its fingerprint and its first item. Logs the cells that it rests on.
    SitePlan plan(std::size_t index, Consumed& consumed) const;

    /// Why the row has no results; nothing if it has some.
    std::optional<Diagnostic> skip_of(std::size_t index) const;

    /// A site that replaces a row, with what the row knows and the site does not say.
    SiteEntry completed(const SiteEntry& site, std::size_t index) const;

private:
    Field field_;
    std::shared_ptr<const InventoryWork> work_;
};

}  // namespace freeboard
