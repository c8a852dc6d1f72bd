// Writes an HTML page to disk safely.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>

#include "run/store/durable_file.hpp"

namespace freeboard::inline front {

/// Throws InputError if save_page would refuse this name.
inline void check_page_name(const std::string& path) {
    check_replaceable(path, "<!doctype", "a web page");
}

/// Saves what `write` gives, whole or not at all. It replaces an earlier page, but no other kind of file.
inline void save_page(const std::string& path, const std::function<void(std::ostream&)>& write) {
    check_page_name(path);
    write_file_durably(path, printed(write));
}

}  // namespace freeboard::inline front
