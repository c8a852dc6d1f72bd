// Fits a flood atlas to gauges, and measures it at each of them with that gauge left out.
#pragma once

#include <vector>

#include "floods/regional/sources.hpp"

namespace freeboard::inline floods {

/// How the atlas does at a gauge that it has not seen, in natural logs of the 100-year flood.
struct LeftOutError {
    /// The atlas's less the gauge's.
    double error = 0;
    /// The sd that the atlas states.
    double stated_sd = 0;
};

struct AtlasFit {
    AtlasGrid grid;
    /// In the order of the gauges.
    std::vector<LeftOutError> errors;
    std::vector<Problem> warnings;
};

/// Throws InputError if the gauges cannot support an atlas.
AtlasFit fit_atlas(const AtlasSources& sources);

}  // namespace freeboard::inline floods
