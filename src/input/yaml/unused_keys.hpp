// Names each key that was accepted, but that reached no analysis.
#pragma once

#include "input/yaml/field.hpp"

namespace freeboard::inline input {

/// Call it once a site's analyses have been read.
void warn_of_keys_unused_by_site(const Field& site);

/// For a block at the top of the study, once every site has been read.
void warn_of_keys_unused_by_study(const Field& block);

}  // namespace freeboard::inline input
