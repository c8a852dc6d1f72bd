// The command `route`, for a reach.
#pragma once

#include <optional>

#include "freeboard/study/route.hpp"
#include "input/yaml/field.hpp"
#include "sites/dam/inflow_file.hpp"

namespace freeboard::inline run {

/// The series still has a first column for the site. Throws InputError with every error found so far.
RouteResult route_along_reach(const Field& site, const RouteRequest& request,
                              const std::optional<Inflow>& given);

}  // namespace freeboard::inline run
