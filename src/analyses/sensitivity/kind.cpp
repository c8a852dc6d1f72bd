// How `sensitivity` joins the program: its reader, its tables and its summary.
#include <algorithm>

#include "analyses/analysis_kind.hpp"
#include "analyses/sensitivity/tables.hpp"

namespace freeboard::inline analyses {

namespace {

/// It has no work items of its own: the analyses that it studies add its rows.
AnalysisPointer read_sensitivity(const Site& site) {
    const auto is_asked = [&](const AnalysisKind& kind) {
        return kind.name != "sensitivity" && !kind.always_runs && asks_for(site.field, kind.name);
    };
    const auto is_studied = [&](const AnalysisKind& kind) {
        return is_asked(kind) && kind.gives_sensitivity;
    };
    const char* need =
        "has sensitivity, which needs an analysis to study, such as overtopping or levee_reliability";
    if (std::ranges::none_of(analysis_kinds(), is_asked)) {
        site.field["analyses"].error(need);
    } else if (std::ranges::none_of(analysis_kinds(), is_studied)) {
        site.field["analyses"].warn(codes.input_unused, need);
    }
    return nullptr;
}

}  // namespace

AnalysisKind sensitivity_analysis() {
    return {.reader = read_sensitivity, .tables = {definition_of<SensitivityRow>()}};
}

}  // namespace freeboard::inline analyses
