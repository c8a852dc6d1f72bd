// The unit of a table that has a column for each of a distribution's parameters.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "input/tables/text_table.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline input {

/// The size in SI of the unit that these columns state; nothing if none does. It is an error if the study's
/// `key` differs. Throws InputError if the columns differ among themselves.
std::optional<double> unit_of_parameters(const TextTable& table, const std::vector<std::size_t>& columns,
                                         const Field& key, Quantity quantity);

}  // namespace freeboard::inline input
