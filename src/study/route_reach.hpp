// The command `route`, for a reach.
#pragma once

#include <optional>

#include "fields/field.hpp"
#include "freeboard/study/route.hpp"
#include "loads/inflow_file.hpp"

namespace freeboard {

/// The series still has a first column for the site. Throws InputError with every error found so far.
RouteResult route_along_reach(const Field& site, const RouteRequest& request,
                              const std::optional<Inflow>& given);

}  // namespace freeboard
