// The command `route`, for a dam.
#pragma once

#include <optional>

#include "freeboard/study/route.hpp"
#include "input/yaml/field.hpp"
#include "sites/dam/inflow_file.hpp"

namespace freeboard::inline run {

/// The series still has a first column for the site. Throws InputError with every error found so far.
RouteResult route_past_dam(const Field& site, const RouteRequest& request,
                           const std::optional<Inflow>& inflow);

}  // namespace freeboard::inline run
