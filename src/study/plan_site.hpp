// Turns a site into work items.
#pragma once

#include <string>
#include <vector>

#include "portfolio/portfolio.hpp"
#include "portfolio/shared_budget.hpp"
#include "site/site.hpp"
#include "site/vary.hpp"
#include "study/plan.hpp"
#include "study/study_file.hpp"

namespace freeboard {

/// Turns sites into analyses, once for each combination of `grid.vary`.
class SitePlanner {
public:
    SitePlanner(const Field& study, StudySettings settings, SharedPortfolio portfolio, SharedBudget& budget);

    /// Without its fingerprint and its first item.
    SitePlan plan(const SiteEntry& entry);

    /// The key columns that `grid.vary` adds. Reports a study's axis that no site had.
    std::vector<VariedColumn> finish();

private:
    void plan_variant(const SiteEntry& entry, const std::vector<VaryAxis>& axes, std::size_t number,
                      std::vector<SitePlan::Part>& parts, SharedBudget::Cases& spending);

    StudySettings settings_;
    SharedPortfolio portfolio_;
    SharedBudget& budget_;
    std::vector<VaryAxis> shared_axes_;
    std::vector<VariedColumn> columns_;
};

}  // namespace freeboard
