#pragma once

#include <string_view>

namespace freeboard {

/// A file that the build put into the program, by its name without a folder.
std::string_view embedded_file(std::string_view name);

}  // namespace freeboard
