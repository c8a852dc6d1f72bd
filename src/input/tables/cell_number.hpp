// Numbers as spreadsheets and other languages write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace freeboard::inline input {

/// A cell with ASCII for its Persian and Arabic digits and separators, its fullwidth forms, its minus signs
/// and its odd spaces. A name keeps its digits as they are written.
std::string plain_cell(std::string_view cell);

/// As plain_cell, but any digits and fullwidth forms stay as they are written.
std::string plain_name(std::string_view cell);

/// Whether it is one or more ASCII digits.
bool is_digits(std::string_view text);

/// The number in a plain cell, given the decimal mark, '.' or ','. The other mark, a space or an apostrophe
/// may separate thousands.
std::optional<double> cell_number(std::string_view cell, char decimal_mark);

/// Such as "Ice", "NA" or -999, which gauge records write where they have no value.
bool is_missing_mark(std::string_view cell);

/// Nothing in place of such a mark.
inline std::string unless_missing(std::string_view cell) {
    return is_missing_mark(cell) ? "" : std::string(cell);
}

/// The number in a cell such as "9400e", whose flag says that it is estimated; and any other cell as it is.
std::string_view without_flag(std::string_view cell);

/// With either decimal mark.
bool is_cell_number(std::string_view cell);

}  // namespace freeboard::inline input
