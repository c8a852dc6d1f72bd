#pragma once

#include "analysis/method_settings.hpp"
#include "study/site.hpp"

namespace freeboard {

/// The site's `methods`, or else all that apply to the model. Reports a named one that does not.
MethodSettings choose_methods(const Site& site, const Model& model, std::string_view analysis);

}  // namespace freeboard
