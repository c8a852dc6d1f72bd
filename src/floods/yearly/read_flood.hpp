// Reads a site's flood, which may come from rain, or from an atlas at the site's place.
#pragma once

#include <optional>

#include "floods/frequency/frequency_curve.hpp"
#include "input/yaml/field.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline floods {

extern const Key flood_key;

/// The site's `flood`, in any of its forms. Nothing if it is absent or wrong.
std::optional<UncertainCurve> read_flood(const Field& site, RandomStream stream);

}  // namespace freeboard::inline floods
