// One flood routed step by step, for drawing.
#pragma once

#include "sites/dam/dam_router.hpp"

namespace freeboard::inline sites {

struct HydrographRow {
    static constexpr TableName table{
        "hydrograph",
        "One routed flood of each dam that is not screened from an inventory, thinned to about 200 rows. It "
        "is the last cell of `overtopping`, or else the 1,000-year flood, in the likeliest shape and with "
        "every gate working."};
    Number return_period{"return_period", Quantity::years, "return period of the flood"};
    Number time{"time", Quantity::time, "time"};
    Number inflow{"inflow", Quantity::flow, "inflow"};
    Number outflow{"outflow", Quantity::flow, "outflow"};
    Number level{"level", Quantity::length, "still-water level"};
    Number crest_level{"crest_level", Quantity::length, "median level of the crest"};
};

void add_design_hydrograph(const DamRouter& router, double return_period, double flood, double initial_level,
                           Results& results);

}  // namespace freeboard::inline sites
