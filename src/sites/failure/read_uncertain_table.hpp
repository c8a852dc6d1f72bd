#pragma once

#include <optional>
#include <vector>

#include "freeboard/stats/distribution.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline sites {

extern const Key uncertain_column_key;

/// A column of pure numbers, a list with distributions in it, or one distribution whose parameters are
/// columns.
constexpr ValueType uncertain_column(Range range) {
    ValueType type = takes::like(uncertain_column_key);
    type.range = range;
    return type;
}

/// A number or a distribution. Its values must all be in the range, which is `fraction` or `non_negative`.
Distribution read_uncertain_value(const Field& field, Range range);

struct UncertainColumns {
    std::vector<double> loads;
    /// In the order of their keys. An optional one that is absent is empty.
    std::vector<std::vector<Distribution>> columns;
};

/// As read_table, for `keys` whose first is the only plain column.
std::optional<UncertainColumns> read_uncertain_table(const Field& table, Keys keys);

}  // namespace freeboard::inline sites
