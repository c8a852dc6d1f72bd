#pragma once

#include <optional>

#include "analysis/wind_model.hpp"
#include "study/field.hpp"

namespace freeboard {

/// Nothing if it is absent or wrong. `other_keys` are for the caller to read.
std::optional<Wind> read_wind(const Field& field, RandomStream stream, Names other_keys);

}  // namespace freeboard
