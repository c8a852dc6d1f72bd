// Reads a flood that comes from rain.
#pragma once

#include <optional>

#include "fields/field.hpp"
#include "frequency/frequency_curve.hpp"
#include "stats/random_stream.hpp"

namespace freeboard {

/// A `flood` block that has `rainfall`. Nothing if it is wrong.
std::optional<UncertainCurve> read_rain_flood(const Field& field, RandomStream stream);

}  // namespace freeboard
