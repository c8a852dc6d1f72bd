// Turns a text file in any encoding into UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace freeboard::inline input {

/// A text file's bytes as UTF-8. If no encoding is `stated`, they may be in any form of Unicode or in
/// Windows-1252. Throws InputError, naming `path`, for a file that is not text.
std::string decode_text(std::string_view bytes, const std::string& path, const std::string& stated = "");

}  // namespace freeboard::inline input
