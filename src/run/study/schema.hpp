// The JSON Schema of a study file, for editors. Each folder's `schema.json` describes the keys that it reads,
// under `properties` (the study's top level), `site_keys` and `definitions`. This joins them.
#pragma once

#include <string>

namespace freeboard::inline run {

std::string study_schema();

}  // namespace freeboard::inline run
