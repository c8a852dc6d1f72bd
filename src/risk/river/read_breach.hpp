// Reads a dam's `breach`.
#pragma once

#include <optional>

#include "input/yaml/field.hpp"
#include "risk/river/breach.hpp"
#include "sites/dam/dam.hpp"

namespace freeboard::inline risk {

/// Nothing if the site has none, or after an error. The dam must have its reservoir and its crest.
std::optional<Breach> read_breach(const Field& site, const Dam& dam);

}  // namespace freeboard::inline risk
