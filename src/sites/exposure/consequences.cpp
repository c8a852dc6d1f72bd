#include "sites/exposure/consequences.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline sites {

bool LossTables::is_constant() const {
    return std::ranges::all_of(periods, [](const UncertainTable& table) { return table.loads().empty(); });
}

bool LossTables::is_uncertain() const {
    return std::ranges::any_of(periods, &UncertainTable::is_uncertain);
}

double LossTables::mean_at(double level, double day_weight) const {
    return std::lerp(at(level, 1), at(level, 0), day_weight);
}

bool Consequences::has_night() const {
    const auto has_two = [](const LossTables& tables) { return tables.periods.size() > 1; };
    return std::ranges::any_of(with_failure, has_two) || std::ranges::any_of(without_failure, has_two);
}

}  // namespace freeboard::inline sites
