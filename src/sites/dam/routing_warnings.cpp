#include "sites/dam/routing_warnings.hpp"

#include <fmt/core.h>

namespace freeboard::inline sites {

void warn_of_cut_short(Results& results) {
    results.warn(
        codes.routing_cut_short,
        "some floods were still raising the level when routing.duration ended, so peaks and probabilities "
        "may be too low; lengthen it");
}

void warn_if_above_table(double level, const Reservoir& reservoir, std::string_view subject,
                         Results& results) {
    if (const double top = reservoir.highest_tabulated_level(); level > top) {
        results.warn(codes.table_extended,
                     fmt::format("{} are above the reservoir table's top ({}) and rest on extending it",
                                 subject, describe(top, Quantity::length, results.units())));
    }
}

}  // namespace freeboard::inline sites
