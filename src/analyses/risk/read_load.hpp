// Reads the curves of a total risk's loads.
#pragma once

#include <optional>

#include "input/yaml/field.hpp"
#include "math/stats/random_stream.hpp"
#include "risk/sum/load_curve.hpp"

namespace freeboard::inline analyses {

/// The key `interpolate` of a table or a mode; nothing if it is absent.
std::optional<Interpolation> read_interpolation(const Field& block);

/// A table of `exceedance` against `axis`. Nothing after an error.
std::optional<LoadTable> read_load_table(const Field& field, std::string_view axis, bool may_have_bounds);

/// A site's `pool`: such a table of levels, or any form of a flood. Null after an error.
LoadPointer read_yearly_pool(const Field& field, RandomStream stream);

}  // namespace freeboard::inline analyses
