// Reads the level of a reservoir when the flood arrives.
#pragma once

#include <optional>

#include "input/yaml/read_random.hpp"

namespace freeboard::inline sites {

/// The site's keys that read_initial_level reads.
extern const Key initial_level_keys;

/// A site's starting level: a number, a distribution, or monthly duration curves or a daily record, which its
/// `season` weighs into one distribution.
std::optional<RandomInput> read_initial_level(const Field& site);

}  // namespace freeboard::inline sites
