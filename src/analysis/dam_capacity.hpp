#pragma once

#include <cstddef>
#include <optional>

#include "analysis/dam.hpp"

namespace freeboard {

/// The largest flood that a dam passes safely, at its mean inputs and in its worst flood shape.
struct DamCapacity {
    Dam dam;
    double initial_level = 0;
    /// Kept between the peak level and the crest.
    double freeboard = 0;

    double routed() const;
    /// As if the reservoir stored nothing: the flood whose peak is the outflow at the safe level.
    double unrouted() const;

    /// With this spillway at another length, or else with the crest raised by `dimension`.
    DamCapacity altered(std::optional<std::size_t> spillway, double dimension) const;
};

}  // namespace freeboard
