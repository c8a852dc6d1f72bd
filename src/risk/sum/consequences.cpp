#include "risk/sum/consequences.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace freeboard::inline risk {

namespace {

std::optional<Curve> mean_curve(const LossTables& tables, double day_weight) {
    if (!tables.is_given()) {
        return std::nullopt;
    }
    const auto mean_at = [&](double level) {
        return std::lerp(tables.at(level, 1), tables.at(level, 0), day_weight);
    };
    std::set<double> levels;
    Beyond beyond = Beyond::flat;
    for (const UncertainTable& table : tables.periods) {
        levels.insert(table.loads().begin(), table.loads().end());
        beyond = table.ends() == UncertainTable::Ends::extended ? Beyond::extend : beyond;
    }
    if (levels.empty()) {
        return Loss::constant(mean_at(0));
    }
    std::vector<double> losses(levels.size());
    std::ranges::transform(levels, losses.begin(), mean_at);
    return Curve({levels.begin(), levels.end()}, losses, beyond);
}

}  // namespace

bool Consequences::has_night() const {
    const auto has_two = [](const LossTables& tables) { return tables.periods.size() > 1; };
    return std::ranges::any_of(with_failure, has_two) || std::ranges::any_of(without_failure, has_two);
}

FailureInputs mean_losses(const Consequences& consequences) {
    const auto loss = [&](std::size_t measure) -> std::optional<Loss> {
        const auto with_failure = mean_curve(consequences.with_failure[measure], consequences.day_weight);
        if (!with_failure) {
            return std::nullopt;
        }
        return Loss{*with_failure,
                    mean_curve(consequences.without_failure[measure], consequences.day_weight)};
    };
    return {{}, loss(life_measure), loss(damage_measure)};
}

}  // namespace freeboard::inline risk
