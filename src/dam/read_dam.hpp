// Reads a dam from a site, and checks that its levels agree with each other.
#pragma once

#include "dam/dam.hpp"
#include "fields/field.hpp"

namespace freeboard {

/// The reservoir, crest, spillways and routing options alone.
Dam read_dam_outlets(const Field& site);

/// Whichever parts of a dam the site gives. Each analysis requires those that it needs.
Dam read_dam(const Field& site, const std::optional<UncertainCurve>& flood);

}  // namespace freeboard
