// Tabulates a site's flood and wind curves.
#pragma once

#include <string>
#include <vector>

#include "frequency/frequency_curve.hpp"
#include "site/analysis.hpp"

namespace freeboard {

struct TabulatedCurve {
    /// "flood" or "wind".
    std::string variable;
    Quantity quantity;
    UncertainCurve curve;
    std::vector<double> return_periods;
};

/// The `frequency` table, with a work item for each curve.
AnalysisPointer make_frequency_table(std::vector<TabulatedCurve> curves);

}  // namespace freeboard
