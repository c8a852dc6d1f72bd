#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace freeboard::inline core {

/// A file that the build put into the program, by its path in the project, or by its name if it is from
/// elsewhere.
std::string_view embedded_file(std::string_view name);

/// Every name that embedded_file() knows.
std::vector<std::string> embedded_names();

}  // namespace freeboard::inline core
