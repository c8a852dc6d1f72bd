// Which of an inventory's columns serve each attribute, and whether they can be relied on. A gap in a row is
// filled in later, so a whole column that is missed or misread must be caught here.
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "input/tables/text_table.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline sites {

struct SourceColumn {
    std::size_t index = 0;
    /// In SI.
    double unit = 1;
};
/// A row's value is in the first of them that it fills.
using SourceColumns = std::vector<SourceColumn>;

/// Such as "", "-" and "unknown".
bool says_nothing(std::string_view cell);

/// From a year or a date. NaN for anything else, such as "1920s".
double year_in(const std::string& cell);

/// Reports a size that no row gives, a column that is not understood, and an unused header that seems to hold
/// what is lacking. Notes the unused headers for `check`. `others` are the columns that serve no attribute
/// but are used.
void check_columns(const Field& inventory, const TextTable& table,
                   const std::map<std::string_view, SourceColumns>& sources, std::vector<std::size_t> others);

}  // namespace freeboard::inline sites
