// Reads the curves of a total risk's loads.
#pragma once

#include <optional>

#include "input/yaml/field.hpp"
#include "math/stats/random_stream.hpp"
#include "sites/failure/load_curve.hpp"

namespace freeboard::inline sites {

extern const Key interpolate_key;
extern const Key yearly_pool_key;
/// A mode's `hazard` and `pool`.
extern const Key mode_load_keys;

/// The key `interpolate` of a table or a mode; nothing if it is absent.
std::optional<Interpolation> read_interpolation(const Field& block);

/// A table of `exceedance` against `axis`. Only a yearly one has bounds and a tail. Nothing after an error.
std::optional<LoadTable> read_load_table(const Field& field, std::string_view axis, bool is_yearly);

/// A site's `pool`: such a table of levels, or any form of a flood. Null after an error.
LoadPointer read_yearly_pool(const Field& field, RandomStream stream);

}  // namespace freeboard::inline sites
