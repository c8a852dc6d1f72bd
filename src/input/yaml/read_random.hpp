// Reads an input that may be a number or a distribution.
#pragma once

#include <optional>
#include <string>

#include "freeboard/stats/distribution.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline input {

extern const Key distribution_block;

/// The parameters of all families.
Names all_parameter_names();

/// A number or a distribution as a study gives it, in SI.
struct RandomInput {
    /// Empty for a plain number.
    std::string family;
    /// Before `min` and `max` truncate it.
    Distribution parent;
    double min = -infinity;
    double max = infinity;

    Distribution distribution() const { return parent.truncated(min, max); }

    /// Shifts the parent and leaves the bounds. Throws std::invalid_argument if they then hold nothing.
    Distribution with_mean(double mean) const;
};

/// Nothing if the field is absent or wrong. `other_keys` are for the caller to read.
std::optional<RandomInput> read_random_input(const Field& field, Quantity quantity, Range range = Range::any,
                                             Keys other_keys = {});

/// As read_random_input, but gives NaN in place of nothing.
Distribution read_random(const Field& field, Quantity quantity, Range range = Range::any);
Distribution read_random(const Field& field, Keys keys);

}  // namespace freeboard::inline input
