// Turns a text file in any encoding into UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace freeboard::inline input {

/// A text file's bytes as UTF-8. Takes UTF-8, UTF-16 and UTF-32, and reads anything else in `code_page`, by
/// default Windows-1252. Throws InputError, naming `path`, for a file that is not text.
std::string decode_text(std::string_view bytes, const std::string& path, const std::string& code_page = "");

}  // namespace freeboard::inline input
