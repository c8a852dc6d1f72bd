#pragma once

#include <optional>

#include "analysis/wind_model.hpp"
#include "study/field.hpp"

namespace freeboard {

/// Nothing if it is absent or wrong.
std::optional<Wind> read_wind(const Field& field, RandomStream stream);

}  // namespace freeboard
