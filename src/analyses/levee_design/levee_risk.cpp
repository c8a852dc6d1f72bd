#include "analyses/levee_design/levee_risk.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace freeboard::inline analyses {
namespace {

/// In metres, and as the ratio of the chances at a step's ends.
constexpr double narrowest_step = 0.01;
constexpr double steepest_step = 1.2;
constexpr double negligible_chance = 1e-9;

/// Levels from the lowest damage to that of a 1e-12 flood: the table's own, and more where floods are likely.
std::vector<double> ladder_levels(const LeveeModel& model, const Distribution& flood, const Curve& damage) {
    std::vector<double> marks = damage.x();
    for (int i = -16; i <= 28; ++i) {
        marks.push_back(model.still_level(flood.from_normal(i / 4.0)));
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

LeveeRisk::LeveeRisk(const LeveeModel& model, Distribution flood, const LeveeDamage& damage)
    : model_(model), flood_(std::move(flood)), damage_(damage) {
    if (!damage.table) {
        return;
    }
    for (const double level : ladder_levels(model, flood_, damage.table->mean())) {
        add_rungs_up_to(level);
    }
}

void LeveeRisk::add_rungs_up_to(double level) {
    const Capacity capacity = model_.capacity(level, Against::river);
    const auto chances = capacity.chances_of_exceeding(flood_);
    const double chance = std::inner_product(chances.begin(), chances.end(), capacity.weights().begin(), 0.0);
    // A step takes all its floods at its middle, so one that holds too many of them is halved.
    while (!levels_.empty() && level - levels_.back() > narrowest_step &&
           last_chance_ > std::max(steepest_step * chance, negligible_chance)) {
        add_rungs_up_to((levels_.back() + level) / 2);
    }
    levels_.push_back(level);
    last_chance_ = chance;
    hydrologic_.resize(1);
    hydrologic_[0].push_back(flood_.exceedance(model_.mean_capacity(level, Against::river)));
    uncertain_.resize(chances.size());
    for (std::size_t draw = 0; draw < chances.size(); ++draw) {
        uncertain_[draw].push_back(chances[draw]);
    }
}

/// The capacity decides which floods do damage, and the river's own level how much.
double LeveeRisk::table_damage(const Ladders& ladders, const Capacity& capacity, const Curve& table) const {
    const auto damage_at = [&](double level) { return std::max(0.0, table(level)); };
    // That of the floods between each level and the next.
    std::vector<double> damages;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
        damages.push_back(damage_at((levels_[i] + levels_[std::min(i + 1, levels_.size() - 1)]) / 2));
    }
    const auto failures = capacity.chances_of_exceeding(flood_);
    double sum = 0;
    for (std::size_t draw = 0; draw < failures.size(); ++draw) {
        const std::vector<double>& chances = ladders[draw];
        // From the top down, while every flood of the step fails the levee.
        double damage = 0;
        double counted = 0;
        std::size_t step = levels_.size();
        for (; step > 0 && chances[step - 1] <= failures[draw]; --step) {
            damage += (chances[step - 1] - counted) * damages[step - 1];
            counted = chances[step - 1];
        }
        // The rest are the upper part of one step.
        double level = levels_[step == 0 ? 0 : step - 1];
        if (step > 0 && step < levels_.size()) {
            const double part = (failures[draw] - counted) / (chances[step - 1] - counted);
            level = std::lerp(levels_[step], levels_[step - 1], part / 2);
        }
        sum += capacity.weights()[draw] * (damage + (failures[draw] - counted) * damage_at(level));
    }
    return sum;
}

double LeveeRisk::hydrologic_damage(double level) const {
    const auto capacity = [&](Against against) {
        return Capacity(Distribution(model_.mean_capacity(level, against)));
    };
    if (damage_.table) {
        return table_damage(hydrologic_, capacity(Against::waves), damage_.table->mean());
    }
    const double excess =
        damage_.per_excess_flow > 0 ? capacity(Against::still_water).expected_excess(flood_) : 0;
    return damage_.fixed * capacity(Against::waves).chance_of_exceeding(flood_) +
           damage_.per_excess_flow * excess;
}

double LeveeRisk::damage_from(double level, Against against, const Curve* table) const {
    const Capacity capacity = model_.capacity(level, against);
    if (table != nullptr) {
        return table_damage(uncertain_, capacity, *table);
    }
    double excess = 0;
    if (damage_.per_excess_flow > 0) {
        // Waves can fail the levee, but add nothing to the flow that is too much for it.
        excess = model_.capacity(level, against == Against::waves ? Against::still_water : against)
                     .expected_excess(flood_);
    }
    return damage_.fixed * capacity.chance_of_exceeding(flood_) + damage_.per_excess_flow * excess;
}

double LeveeRisk::damage_without_levee(double ground_level) const {
    return damage_from(ground_level, Against::river, damage_.table ? &damage_.table->mean() : nullptr);
}

LeveeRisk::Yearly LeveeRisk::with_top(double top) const {
    Yearly sum{.probability = model_.chance_of_failure(flood_, top)};
    for (const auto& [level, share] : model_.failure_levels(top)) {
        sum.damage_hydrologic += share * hydrologic_damage(level);
        sum.damage +=
            share * damage_from(level, Against::waves, damage_.table ? &damage_.table->mean() : nullptr);
    }
    return sum;
}

double LeveeRisk::sampled_damage(double top, double z) const {
    if (!damage_.table) {
        return missing;
    }
    const Curve table = damage_.table->sample(z);
    double sum = 0;
    for (const auto& [level, share] : model_.failure_levels(top)) {
        sum += share * damage_from(level, Against::waves, &table);
    }
    return sum;
}

}  // namespace freeboard::inline analyses
