// The chance that a load exceeds a resistance, by each reliability method.
#pragma once

#include <vector>

#include "sites/method_settings.hpp"

namespace freeboard::inline analyses {

Model load_resistance_model(const Distribution& load, const Distribution& resistance,
                            const std::vector<Correlation>& correlations);

/// A work item for each method.
AnalysisPointer make_load_resistance(Model model, MethodSettings settings);

}  // namespace freeboard::inline analyses
