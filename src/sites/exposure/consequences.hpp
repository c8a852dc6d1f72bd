// What a failure costs, and what the same flood would cost without one.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "sites/failure/uncertain_table.hpp"

namespace freeboard::inline sites {

/// Arrays over the measures of loss hold lives and then money, and those over the periods day and then night.
inline constexpr std::array<std::string_view, 2> measure_names{"life_loss", "damage"};
inline constexpr std::size_t life_measure = 0;
inline constexpr std::size_t damage_measure = 1;

template <class Value>
using ByMeasure = std::array<Value, 2>;

/// One measure's loss against the peak level.
struct LossTables {
    /// None if it is not given, one for all hours, or one for the day and one for the night.
    std::vector<UncertainTable> periods;
    /// What upgrades have left of it.
    double factor = 1;

    bool is_given() const { return !periods.empty(); }
    /// Whether it is the same at every level.
    bool is_constant() const;
    bool is_uncertain() const;
    /// Over its uncertainty and the hours.
    double mean_at(double level, double day_weight) const;
    /// Zero if it is not given, and never negative.
    double at(double level, std::size_t period, Draw draw = {}) const {
        return periods.empty()
                   ? 0
                   : factor * std::max(0.0, periods[std::min(period, periods.size() - 1)].at(level, draw));
    }
};

struct Consequences {
    ByMeasure<LossTables> with_failure;
    ByMeasure<LossTables> without_failure;
    /// The chance that a failure comes by day.
    double day_weight = 1;

    bool has_night() const;
};

}  // namespace freeboard::inline sites
