#pragma once

#include <memory>
#include <string>

#include "study/inventory_floods.hpp"
#include "study/plan.hpp"
#include "study/shared_budget.hpp"
#include "study/site.hpp"
#include "study/study_file.hpp"

namespace freeboard {

/// Turns the rows of an inventory into screened or skipped sites.
class InventoryPlanner {
public:
    InventoryPlanner(const Field& inventory, const StudySettings& settings, SharedBudget& budget);

    const std::vector<InventoryRow>& rows() const { return rows_; }

    /// Its fingerprint is as yet only a description of the row.
    SitePlan plan(InventoryRow row) const;

    /// A site that replaces a row, with what the row knows and the site does not say.
    SiteEntry completed(const SiteEntry& site, const InventoryRow& row) const;

private:
    Field field_;
    std::uint64_t seed_;
    std::vector<InventoryRow> rows_;
    InventoryFloods floods_;
    std::shared_ptr<ScreeningSettings> settings_;
};

}  // namespace freeboard
