// Compares a dam's storage, flood and spillways with its height and with each other. A number in the wrong
// unit is valid by itself, and shows only in such a comparison.
#pragma once

#include <optional>

#include "dam/dam.hpp"
#include "fields/field.hpp"

namespace freeboard {

void warn_of_implausible_sizes(const Field& site, const Dam& dam, const std::optional<UncertainCurve>& flood);

}  // namespace freeboard
