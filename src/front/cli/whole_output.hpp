// Prints a result so that a file never keeps just a part of it.
#pragma once

#include <functional>
#include <iosfwd>
#include <string_view>

namespace freeboard::inline front::cli {

/// Sends what `write` gives to standard output. If either fails and that is a file, takes back what was
/// written, since a table that is cut short looks like a whole one. A terminal gets no control characters.
void print_whole(const std::function<void(std::ostream&)>& write);
void print_whole(std::string_view text);

}  // namespace freeboard::inline front::cli
