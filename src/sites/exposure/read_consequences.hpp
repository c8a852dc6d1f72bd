// Reads what a failure would cost.
#pragma once

#include "input/yaml/field.hpp"
#include "sites/exposure/consequences.hpp"

namespace freeboard::inline sites {

extern const Key consequences_key;
extern const Key day_weight_key;

/// The `consequences` of a site or of one of its modes. `site` has the `day_weight`.
Consequences read_consequences(const Field& field, const Field& site);

}  // namespace freeboard::inline sites
