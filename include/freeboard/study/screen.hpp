#pragma once

#include <string>

#include "freeboard/tables/table_options.hpp"

namespace freeboard::inline run {

/// The text of the study that ranks the US National Inventory of Dams, as it is downloaded. `state` is a name
/// or a postal code, or is empty for them all.
std::string screening_study(const std::string& inventory, const std::string& state = "",
                            const TableOptions& table = {});

}  // namespace freeboard::inline run
