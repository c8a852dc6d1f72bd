// Reads which reliability methods a site asks for.
#pragma once

#include "sites/method_settings.hpp"
#include "sites/site.hpp"

namespace freeboard::inline sites {

extern const Key methods_key;

/// The site's `methods`, or else all that apply to the model. Reports a named one that does not.
MethodSettings choose_methods(const Site& site, const Model& model, std::string_view analysis);

}  // namespace freeboard::inline sites
