#include "sites/dam/dam_capacity.hpp"

namespace freeboard::inline sites {

double discharge_at(const Dam& dam, double level, std::optional<std::size_t> spillway) {
    const auto weirs = dam.mean_weirs();
    if (spillway) {
        return weirs[*spillway].flow(level, infinity);
    }
    const double storage = dam.reservoir->storage_at(level);
    double outflow = dam.reservoir->segments()[dam.reservoir->segment_index(storage)].outflow(storage);
    for (const Weir& weir : weirs) {
        outflow += weir.flow(level, infinity);
    }
    return outflow;
}

}  // namespace freeboard::inline sites
