// libxlsxwriter builds each part of a workbook in a temporary file, and does not report a failure to write
// one. So a workbook is read back before it gets its name.
#pragma once

#include <cstddef>
#include <string>

namespace freeboard::inline run {

/// Whether every part closes each element that it opens, and the sheets hold just so many cells.
bool is_whole_workbook(const std::string& path, std::size_t cells);

}  // namespace freeboard::inline run
