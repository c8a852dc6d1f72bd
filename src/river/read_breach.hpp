// Reads a dam's `breach`.
#pragma once

#include <optional>

#include "dam/dam.hpp"
#include "fields/field.hpp"
#include "river/breach.hpp"

namespace freeboard {

/// Nothing if the site has none, or after an error. The dam must have its reservoir and its crest.
std::optional<Breach> read_breach(const Field& site, const Dam& dam);

}  // namespace freeboard
