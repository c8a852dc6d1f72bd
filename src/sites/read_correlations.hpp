// Reads and checks the correlations between a site's random inputs.
#pragma once

#include "sites/site.hpp"

namespace freeboard::inline sites {

extern const Key correlations_key;

std::vector<Correlation> read_correlations(const Field& field);

/// Reports correlations that name no input of the model, or cannot all hold. Returns whether there are none
/// such.
bool check_correlations(const Site& site, RandomInputs inputs);

}  // namespace freeboard::inline sites
