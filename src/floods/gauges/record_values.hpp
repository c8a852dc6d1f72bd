// What a record's values are: their quantity, their unit and their marks.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "floods/gauges/record_format.hpp"
#include "input/tables/stated_unit.hpp"

namespace freeboard::inline floods {

/// A table in long form names each row's quantity in a column. If `format` chooses one of those, its column
/// is cleared. Throws InputError.
TextTable of_one_quantity(TextTable table, RecordFormat& format);

/// From the header, or from a column of units. Throws InputError.
std::optional<StatedUnit> unit_of_values(const TextTable& table, std::size_t column,
                                         const RecordFormat& format);

/// Leaves nothing in place of each missing mark, and no flags. Returns the warnings.
std::vector<std::string> remove_marks(TextTable& table, std::size_t column);

}  // namespace freeboard::inline floods
