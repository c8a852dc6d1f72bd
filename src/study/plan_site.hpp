#pragma once

#include <string>
#include <vector>

#include "study/plan.hpp"
#include "study/shared_budget.hpp"
#include "study/site.hpp"
#include "study/study_file.hpp"
#include "study/vary.hpp"

namespace freeboard {

/// Turns sites into analyses, once for each combination of `grid.vary`.
class SitePlanner {
public:
    SitePlanner(const Field& study, StudySettings settings, SharedBudget& budget);

    /// Without its fingerprint and its first item.
    SitePlan plan(const SiteEntry& entry);

    /// The key columns that `grid.vary` adds. Reports a study's axis that no site had.
    std::vector<VariedColumn> finish();

private:
    void plan_variant(const SiteEntry& entry, const std::vector<VaryAxis>& axes, std::size_t number,
                      SitePlan& plan, SharedBudget::Cases& spending);

    StudySettings settings_;
    SharedBudget& budget_;
    std::vector<VaryAxis> shared_axes_;
    std::vector<VariedColumn> columns_;
};

}  // namespace freeboard
