// Reads a site's wind.
#pragma once

#include <optional>

#include "floods/wind/wind_model.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline floods {

extern const Key wind_key;

/// Nothing if it is absent or wrong.
std::optional<Wind> read_wind(const Field& field, RandomStream stream);

/// For the analyses that put one wind with the flood: says which that is, if the study does not.
void note_coincident_wind(const Field& field, const Wind& wind);

}  // namespace freeboard::inline floods
