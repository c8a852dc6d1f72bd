// Reads a dam from a site, and checks that its levels agree with each other.
#pragma once

#include "input/yaml/field.hpp"
#include "sites/dam/dam.hpp"

namespace freeboard::inline sites {

/// The site's keys for the bed, the crest, the reservoir, the outlets and the routing.
extern const Key dam_outlet_keys;

/// The reservoir, crest, spillways and routing options alone.
Dam read_dam_outlets(const Field& site);

/// Whichever parts of a dam the site gives. Each analysis requires those that it needs.
Dam read_dam(const Field& site, const std::optional<UncertainCurve>& flood);

}  // namespace freeboard::inline sites
