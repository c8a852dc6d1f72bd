// Reads what a failure would cost.
#pragma once

#include "fields/field.hpp"
#include "modes/consequences.hpp"

namespace freeboard {

/// The `consequences` of a site or of one of its modes. `site` has the `day_weight`.
Consequences read_consequences(const Field& field, const Field& site);

}  // namespace freeboard
