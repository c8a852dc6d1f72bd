// Tabulates a site's flood and wind curves.
#pragma once

#include <string>
#include <vector>

#include "floods/frequency/frequency_curve.hpp"
#include "sites/analysis.hpp"

namespace freeboard::inline analyses {

struct TabulatedCurve {
    /// "flood" or "wind".
    std::string variable;
    Quantity quantity;
    UncertainCurve curve;
    std::vector<double> return_periods;
    /// Whether the site's risk lies in floods rarer than those, so that its chart must go on.
    bool reaches_far = false;
    /// A screened dam's curve is the region's, so a ceiling is stated in its rows and draws no warning.
    bool is_regional = false;
};

/// The `frequency` table, with a work item for each curve.
AnalysisPointer make_frequency_table(std::vector<TabulatedCurve> curves);

}  // namespace freeboard::inline analyses
