// Writes an HTML page to disk safely.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>

namespace freeboard::inline front {

/// Throws InputError if save_page would refuse this name.
void check_page_name(const std::string& path);

/// Saves what `write` gives, whole or not at all. It replaces an earlier page, but no other kind of file.
void save_page(const std::string& path, const std::function<void(std::ostream&)>& write);

}  // namespace freeboard::inline front
