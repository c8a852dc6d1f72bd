// The model that OpenTURNS calls. Each point is a flood, a starting level and a weir coefficient.

#include "plain_routing.hpp"

extern "C" void peak_levels(const double* points, double* peaks, std::size_t count) {
    static const auto shape = plain::unit_hydrograph();
    for (std::size_t i = 0; i < count; ++i) {
        const double* point = points + 3 * i;
        peaks[i] = plain::peak_level<true>({point[0], point[1], 30 * point[2]}, shape);
    }
}
