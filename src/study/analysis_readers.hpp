#pragma once

#include <string_view>
#include <vector>

#include "analysis/analysis.hpp"
#include "study/site.hpp"

namespace freeboard {

/// Each reports what the site lacks, and returns null if the site has any error.
AnalysisPointer read_overtopping(const Site& site);
AnalysisPointer read_annual(const Site& site);
AnalysisPointer read_spillway_design(const Site& site);
AnalysisPointer read_load_resistance(const Site& site);
AnalysisPointer read_levee_reliability(const Site& site);
AnalysisPointer read_design_level(const Site& site);
AnalysisPointer read_levee_design(const Site& site);
AnalysisPointer read_profile(const Site& site);

/// Every site with a flood or a wind has this one, named or not.
AnalysisPointer read_frequency_table(const Site& site);

struct AnalysisKind {
    std::string_view name;
    Names site_kinds;
    AnalysisPointer (*read)(const Site&);
};

inline const std::vector<AnalysisKind>& analysis_kinds() {
    static const std::vector<AnalysisKind> kinds{
        {"overtopping", {"dam"}, read_overtopping},
        {"annual", {"dam"}, read_annual},
        {"spillway_design", {"dam"}, read_spillway_design},
        {"load_resistance", {"component"}, read_load_resistance},
        {"levee_reliability", {"levee"}, read_levee_reliability},
        {"design_level", {"levee"}, read_design_level},
        {"levee_design", {"levee"}, read_levee_design},
        {"profile", {"levee"}, read_profile},

    };
    return kinds;
}

}  // namespace freeboard
