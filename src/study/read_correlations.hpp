#pragma once

#include "study/site.hpp"

namespace freeboard {

/// A dam's model under the fullest load of any analysis. Only which inputs are random is right, so no
/// bootstrap is run.
DamLoad stand_in_load(const Site& site, const Distribution& initial_level);

std::vector<Correlation> read_correlations(const Field& field);

/// Reports correlations that name no input of the model, or cannot all hold. Returns whether there are none
/// such.
bool check_correlations(const Site& site, RandomInputs inputs);

}  // namespace freeboard
