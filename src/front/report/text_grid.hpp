// Lays out numbers and columns for a terminal.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace freeboard::inline front {

/// Writes rows of cells as indented, left-aligned columns.
void write_grid(const std::vector<std::vector<std::string>>& rows, std::ostream& out);

/// A number to `digits` significant figures, without an exponent unless it is tiny or huge; "-" if it is
/// missing.
std::string rounded(double value, int digits);

}  // namespace freeboard::inline front
