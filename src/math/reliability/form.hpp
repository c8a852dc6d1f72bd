#pragma once

#include <cstddef>
#include <optional>

#include "math/reliability/limit_state.hpp"

namespace freeboard::inline math {

/// The signed distance from the origin to a nearest failing point of a margin over standard normals.
/// Nothing if the search does not converge.
std::optional<double> form_index(const BatchFunction& margin, std::size_t dimensions, double reach);

}  // namespace freeboard::inline math
