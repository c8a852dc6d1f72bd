#pragma once

#include "analysis/method_comparison.hpp"
#include "study/site.hpp"

namespace freeboard {

/// The site's `methods`, or else all that apply to the model. Reports a named one that does not.
MethodSettings choose_methods(const Site& site, const Model& model, std::string_view analysis);

std::vector<Correlation> read_correlations(const Field& field);

/// Reports correlations that name no input of the model, or cannot all hold. Returns whether there are none
/// such.
bool check_correlations(const Site& site, RandomInputs inputs);

}  // namespace freeboard
