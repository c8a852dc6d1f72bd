#pragma once

#include <string_view>

namespace freeboard {

/// A file that the build put into the program, by its path in the project, or by its name if it is from
/// elsewhere.
std::string_view embedded_file(std::string_view name);

}  // namespace freeboard
