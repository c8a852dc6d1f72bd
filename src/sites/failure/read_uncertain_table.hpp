#pragma once

#include <optional>
#include <vector>

#include "freeboard/stats/distribution.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline sites {

/// A number or a distribution. Its values must all be in the range, which is `fraction` or `non_negative`.
Distribution read_uncertain_value(const Field& field, Range range);

struct UncertainColumns {
    std::vector<double> loads;
    /// In the order of their rules. An optional one that is absent is empty.
    std::vector<std::vector<Distribution>> columns;
};

/// As read_table, but a column of `values` may be a list with distributions in it, or one distribution whose
/// parameters are columns.
std::optional<UncertainColumns> read_uncertain_table(const Field& table, const ColumnRule& axis,
                                                     const std::vector<ColumnRule>& values,
                                                     const Names& other_keys);

}  // namespace freeboard::inline sites
