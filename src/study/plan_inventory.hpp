// Turns the rows of an inventory into screened or skipped sites.
#pragma once

#include <memory>
#include <string>

#include "portfolio/shared_budget.hpp"
#include "screening/inventory_floods.hpp"
#include "site/site.hpp"
#include "study/plan.hpp"
#include "study/study_file.hpp"

namespace freeboard {

struct InventoryWork;

class InventoryPlanner {
public:
    InventoryPlanner(const Field& inventory, const StudySettings& settings,
                     std::shared_ptr<const Portfolio> portfolio, SharedBudget& budget);

    /// Those that the filter leaves out are among them.
    const std::vector<InventoryRow>& rows() const;

    /// Without its fingerprint and its first item. Logs the cells that it rests on. The row must be one of
    /// rows().
    SitePlan plan(const InventoryRow& row, Consumed& consumed) const;

    /// Why the row has no results; nothing if it has some.
    std::optional<Diagnostic> skip_of(const InventoryRow& row) const;

    /// A site that replaces a row, with what the row knows and the site does not say.
    SiteEntry completed(const SiteEntry& site, const InventoryRow& row) const;

private:
    Field field_;
    std::uint64_t seed_;

    std::shared_ptr<const InventoryWork> work_;
};

}  // namespace freeboard
