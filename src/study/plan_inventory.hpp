// Turns the rows of an inventory into screened or skipped sites.
#pragma once

#include <memory>
#include <string>

#include "inventory/inventory_floods.hpp"
#include "portfolio/shared_budget.hpp"
#include "site/site.hpp"
#include "study/plan.hpp"
#include "study/study_file.hpp"

namespace freeboard {

struct InventoryWork;

class InventoryPlanner {
public:
    InventoryPlanner(const Field& inventory, const StudySettings& settings,
                     std::shared_ptr<const Portfolio> portfolio, SharedBudget& budget);

    const std::vector<InventoryRow>& rows() const { return rows_; }

    /// Without its fingerprint and its first item. Logs the cells that it rests on.
    SitePlan plan(InventoryRow row, Consumed& consumed) const;

    /// A site that replaces a row, with what the row knows and the site does not say.
    SiteEntry completed(const SiteEntry& site, const InventoryRow& row) const;

private:
    Field field_;
    std::uint64_t seed_;
    std::vector<InventoryRow> rows_;
    InventoryFloods floods_;
    std::shared_ptr<const InventoryWork> work_;
};

}  // namespace freeboard
