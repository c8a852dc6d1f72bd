// Reads which reliability methods a site asks for.
#pragma once

#include "site/method_settings.hpp"
#include "site/site.hpp"

namespace freeboard {

/// The site's `methods`, or else all that apply to the model. Reports a named one that does not.
MethodSettings choose_methods(const Site& site, const Model& model, std::string_view analysis);

}  // namespace freeboard
