#include "analyses/levee_design/levee_risk.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "reliability/exceedance.hpp"

namespace freeboard {
namespace {

/// Levels from the lowest damage to that of a 1e-12 flood: the table's own, and more where floods are likely.
std::vector<double> ladder_levels(const LeveeModel& model, const Distribution& flood, const Curve& damage) {
    std::vector<double> marks = damage.x();
    for (int i = -16; i <= 28; ++i) {
        marks.push_back(model.mean_level(flood.from_normal(i / 4.0)));
    }
    // A rating that is held flat puts all the larger floods at one level, which needs a rung of its own.
    marks.push_back(marks.back() - 1e-6);
    const auto [lowest, highest] = std::ranges::minmax(marks);
    marks.insert(marks.end(), {lowest - 0.2 * (highest - lowest), highest + 0.2 * (highest - lowest)});
    std::ranges::sort(marks);
    std::vector<double> levels{marks.front()};
    for (const double mark : marks) {
        const double last = levels.back();
        const int steps = damage(mark) > 0 ? 4 : 1;
        for (int i = 1; i <= steps && mark > last + 1e-9; ++i) {
            levels.push_back(std::lerp(last, mark, static_cast<double>(i) / steps));
        }
    }
    return levels;
}

}  // namespace

LeveeRisk::LeveeRisk(const LeveeModel& model, Distribution flood, const LeveeDamage& damage,
                     const std::optional<Fragility>& fragility)
    : model_(model), flood_(std::move(flood)), damage_(damage), fragility_(fragility) {
    if (damage.table) {
        hydrologic_.levels = uncertain_.levels = ladder_levels(model, flood_, damage.table->mean());
        for (const double level : uncertain_.levels) {
            hydrologic_.chances.push_back(flood_.exceedance(model.mean_capacity(level)));
            uncertain_.chances.push_back(chance_above(flood_, model.capacity(level)));
        }
    }
}

double LeveeRisk::Ladder::damage_above(double level, double chance, const Curve& damage) const {
    double sum = 0;
    level = std::max(level, levels.front());
    for (auto i = static_cast<std::size_t>(std::ranges::upper_bound(levels, level) - levels.begin());
         i < levels.size(); ++i) {
        sum += (chance - chances[i]) * std::max(0.0, damage((level + levels[i]) / 2));
        level = levels[i];
        chance = chances[i];
    }
    return sum + chance * std::max(0.0, damage(level));
}

LeveeRisk::Yearly LeveeRisk::flooding_above(double level) const {
    const Distribution capacity = model_.capacity(level);
    const Distribution mean_capacity(model_.mean_capacity(level));
    const double probability = chance_above(flood_, capacity);
    const double hydrologic = chance_above(flood_, mean_capacity);
    if (damage_.table) {
        const Curve& damage = damage_.table->mean();
        return {probability, hydrologic_.damage_above(level, hydrologic, damage),
                uncertain_.damage_above(level, probability, damage)};
    }
    const auto excess_damage = [&](const Distribution& law) {
        return damage_.per_excess_flow > 0 ? damage_.per_excess_flow * expected_excess(flood_, law) : 0;
    };
    return {probability, damage_.fixed * hydrologic + excess_damage(mean_capacity),
            damage_.fixed * probability + excess_damage(capacity)};
}

std::vector<std::pair<double, double>> LeveeRisk::failure_levels(double top) const {
    if (!fragility_) {
        return {{top, 1}};
    }
    const Curve& curve = fragility_->curve;
    const double shift = top - fragility_->for_top.value_or(top);
    std::vector<std::pair<double, double>> levels;
    double so_far = curve.x()[0] + shift < top ? curve.y()[0] : 0;
    if (so_far > 0) {
        levels.emplace_back(curve.x()[0] + shift, so_far);
    }
    for (std::size_t i = 1; i < curve.x().size() && curve.x()[i - 1] + shift < top; ++i) {
        const double low = curve.x()[i - 1] + shift;
        const double high = std::min(curve.x()[i] + shift, top);
        const double share = curve(high - shift) - so_far;
        // Two Gauss points in each half metre.
        const int pieces = share > 0 ? static_cast<int>(std::min(std::ceil(2 * (high - low)), 20.0)) : 0;
        for (int node = 0; node < 2 * pieces; ++node) {
            const int piece = node / 2;
            levels.emplace_back(
                std::lerp(low, high, (piece + 0.5 + (node % 2 - 0.5) / std::sqrt(3.0)) / pieces),
                share / (2 * pieces));
        }
        so_far += share;
    }
    levels.emplace_back(top, 1 - so_far);
    return levels;
}

LeveeRisk::Yearly LeveeRisk::with_top(double top) const {
    Yearly sum;
    for (const auto& [level, share] : failure_levels(top)) {
        const Yearly part = flooding_above(level);
        sum = {sum.probability + share * part.probability,
               sum.damage_hydrologic + share * part.damage_hydrologic, sum.damage + share * part.damage};
    }
    return sum;
}

double LeveeRisk::sampled_damage(double top, double z) const {
    if (!damage_.table) {
        return missing;
    }
    const Curve damage = damage_.table->sample(z);
    double sum = 0;
    for (const auto& [level, share] : failure_levels(top)) {
        sum += share * uncertain_.damage_above(level, chance_above(flood_, model_.capacity(level)), damage);
    }
    return sum;
}

}  // namespace freeboard
