// What a dam's outlets pass when they are fully open.
#pragma once

#include <cstddef>
#include <optional>

#include "sites/dam/dam.hpp"

namespace freeboard::inline sites {

/// At a level and the mean inputs: of this spillway, or else of all the outlets.
double discharge_at(const Dam& dam, double level, std::optional<std::size_t> spillway = {});

}  // namespace freeboard::inline sites
