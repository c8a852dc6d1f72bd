// Opens a table that was downloaded in compressed form.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace freeboard::inline input {

/// The one file within a .gz or a .zip. Nothing if the bytes are neither, or are a workbook. Throws
/// InputError if the archive is damaged, or holds several tables.
std::optional<std::string> unpacked_table(std::string_view bytes, const std::string& path);

}  // namespace freeboard::inline input
