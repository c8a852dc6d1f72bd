#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace freeboard::inline core {

using Names = std::vector<std::string_view>;

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// Lines without their endings, which may be LF, CRLF or CR.
std::vector<std::string_view> split_lines(std::string_view text);

std::string join(const Names& names, std::string_view separator = ", ");

/// With a space or a question mark for each control character, which could otherwise act on a terminal.
std::string printable(std::string_view text);

/// A number, or one with a compass point before or after it, as in 96.67W. The points are in lower case.
std::optional<double> parse_degrees(std::string_view text, char positive, char negative);

/// The finite decimal number that `text` starts with, whatever the locale. Moves `text` past it.
std::optional<double> take_number(std::string_view& text);

/// As take_number, but nothing may follow.
std::optional<double> parse_number(std::string_view text);

/// The end of a message about an unknown name: the likely one, or else all the choices.
std::string suggest(std::string_view unknown, const Names& choices);

/// "1 site", "3 sites".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace freeboard::inline core
