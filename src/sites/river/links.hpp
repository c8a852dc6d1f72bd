// Follows the sites' `downstream` keys, before anything else of them is read.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "input/yaml/field.hpp"

namespace freeboard::inline sites {

inline constexpr Key downstream_key{"downstream", "The id of the dam, reach or town that the water goes to",
                                    takes::text};

/// Whether a site is a place on a river, even one that is joined to nothing.
bool is_on_river(const Field& site);

/// Groups the sites that are joined, and leaves each other site by itself. In a group, each site comes
/// straight after all that lie above it. Reports unknown ids, loops, and links to sites that water cannot
/// pass.
std::vector<std::vector<std::size_t>> group_sites(const std::vector<std::string>& ids,
                                                  const std::vector<Field>& sites);

}  // namespace freeboard::inline sites
