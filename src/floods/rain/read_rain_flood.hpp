// Reads a flood that comes from rain.
#pragma once

#include <optional>

#include "floods/frequency/frequency_curve.hpp"
#include "input/yaml/field.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline floods {

extern const Key rain_flood_block;

/// A `flood` block that has `rainfall`. Nothing if it is wrong.
std::optional<UncertainCurve> read_rain_flood(const Field& field, RandomStream stream);

}  // namespace freeboard::inline floods
