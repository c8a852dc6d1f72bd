// Reads amounts of money, which a study may itemise.
#pragma once

#include <cstddef>
#include <vector>

#include "input/yaml/field.hpp"

namespace freeboard::inline input {

/// What the two readers take.
extern const Key itemised_amount;
extern const Key amount_by_option;

/// One amount, or a block of named ones, summed. NaN if it is absent or wrong.
double read_itemised(const Field& field);

/// An amount for each of `count` options: a list, one amount for them all, or a block of those, summed.
/// Zeros if it is absent.
std::vector<double> read_itemised_by_option(const Field& field, std::size_t count);

}  // namespace freeboard::inline input
