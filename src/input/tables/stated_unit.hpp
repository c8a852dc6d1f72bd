// Finds the unit that a file states for one of its columns.
#pragma once

#include <optional>
#include <string>

#include "core/units.hpp"
#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

struct StatedUnit {
    /// As the file writes it.
    std::string text;
    /// In SI. It is missing if the text is no unit that Freeboard knows.
    double size = 1;
};

/// The unit in a column's header, or else in the table's title. Throws InputError for a unit of another
/// quantity.
std::optional<StatedUnit> stated_unit(const TextTable& table, std::size_t column, Quantity quantity);

/// As stated_unit, but an unknown unit is an error too.
std::optional<StatedUnit> known_unit(const TextTable& table, std::size_t column, Quantity quantity);

/// Whether two sizes are those of one unit.
bool is_same_size(double a, double b);

}  // namespace freeboard::inline input
