// Reads the level of a reservoir when the flood arrives.
#pragma once

#include <optional>

#include "floods/frequency/frequency_curve.hpp"
#include "input/yaml/read_random.hpp"

namespace freeboard::inline sites {

/// The site's keys that read_initial_level reads.
extern const Key initial_level_keys;

/// A site's starting level: a number, a distribution, or monthly duration curves or a daily record, which its
/// `season`, or else the dates of the flood's record, weigh into one distribution.
std::optional<RandomInput> read_initial_level(const Field& site, const std::optional<UncertainCurve>& flood);

}  // namespace freeboard::inline sites
