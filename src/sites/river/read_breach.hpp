// Reads a dam's `breach`.
#pragma once

#include <optional>

#include "input/yaml/field.hpp"
#include "sites/dam/dam.hpp"
#include "sites/identity.hpp"
#include "sites/river/breach.hpp"

namespace freeboard::inline sites {

extern const Key breach_key;

/// That of a dam of its type, for one that sends its water on and gives none. Nothing after an error.
std::optional<Breach> usual_breach(const Field& site, const Dam& dam, DamType type);

/// Nothing if the site has none, or after an error. The dam must have its reservoir and its crest.
std::optional<Breach> read_breach(const Field& site, const Dam& dam);

}  // namespace freeboard::inline sites
