// Compares a dam's storage, flood and spillways with its height and with each other. A number in the wrong
// unit is valid by itself, and shows only in such a comparison.
#pragma once

#include <optional>

#include "input/yaml/field.hpp"
#include "sites/dam/dam.hpp"

namespace freeboard::inline sites {

void warn_of_implausible_sizes(const Field& site, const Dam& dam, const std::optional<UncertainCurve>& flood);

}  // namespace freeboard::inline sites
