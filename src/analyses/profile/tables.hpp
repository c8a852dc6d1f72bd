// The tables of the analysis `profile`.
#pragma once

#include "core/results/row.hpp"

namespace freeboard::inline analyses {

struct ProfileRow {
    static constexpr TableName table{"profile",
                                     "A row for each return period and section, at the mean inputs."};
    Number return_period{"return_period", Quantity::years,
                         "return period of the flood; missing for the site's mean flow"};
    Text section{"section", "section id"};
    Number flow{"flow", Quantity::flow, "flow"};
    Number distance{"distance", Quantity::distance, "distance upstream"};
    Number bed_level{"bed_level", Quantity::length, "lowest ground"};
    Number level{"level", Quantity::length, "still-water level"};
    Number froude{"froude", Quantity::number, "Froude number"};
    Number supercritical{"supercritical", Quantity::number, "1 where the critical level stands in, else 0"};
    Number critical_section{"critical_section", Quantity::number,
                            "1 for the first section to overtop, else 0"};
};

}  // namespace freeboard::inline analyses
