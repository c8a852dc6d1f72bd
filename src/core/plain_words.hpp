// What reports and summaries call the names that studies and tables use.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace freeboard::inline core {

/// By name. Each is written to follow "by" or "the", or to stand alone in a table.
const std::map<std::string, std::string, std::less<>>& plain_word_list();

/// A name that is not in the list has spaces for its underscores.
std::string plain_words(std::string_view name);

/// Whether a column of this name holds Freeboard's own names, and never a user's text.
bool holds_own_names(std::string_view column);

}  // namespace freeboard::inline core
