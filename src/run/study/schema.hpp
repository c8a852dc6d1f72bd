// The JSON Schema of a study file, for editors. It is made from the keys that the readers declare.
#pragma once

#include <string>

namespace freeboard::inline run {

std::string study_schema();

}  // namespace freeboard::inline run
