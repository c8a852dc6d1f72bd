// Reads the failure modes that a site lists.
#pragma once

#include <optional>

#include "input/yaml/field.hpp"
#include "sites/failure/failure_model.hpp"

namespace freeboard::inline sites {

/// The site's keys that read_modes reads.
extern const Key failure_mode_keys;

/// The site's `failure_modes` and `combine`, in the study's order. `losses` serve the modes that have none of
/// their own, and `rating` those that depend on the spillway's flow. After an error it is incomplete.
FailureModel read_modes(const Field& site, const Consequences& losses, const std::optional<Curve>& rating);

}  // namespace freeboard::inline sites
