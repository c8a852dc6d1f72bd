#pragma once

#include <string_view>
#include <vector>

#include "analysis/analysis.hpp"
#include "study/site.hpp"

namespace freeboard {

/// Each reports what the site lacks, and returns null if the site has any error.
AnalysisPointer read_overtopping(const Site& site);

/// Every site with a flood or a wind has this one, named or not.
AnalysisPointer read_frequency_table(const Site& site);

struct AnalysisKind {
    std::string_view name;
    Names site_kinds;
    /// Null for an analysis that the study format names but this version cannot run.
    AnalysisPointer (*read)(const Site&);
};

inline const std::vector<AnalysisKind>& analysis_kinds() {
    static const std::vector<AnalysisKind> kinds{
        {"overtopping", {"dam"}, read_overtopping},
        {"annual", {"dam"}, nullptr},
    };
    return kinds;
}

}  // namespace freeboard
