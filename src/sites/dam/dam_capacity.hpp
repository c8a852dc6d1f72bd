// How large a flood a dam can pass, today or with a longer spillway or a higher crest.
#pragma once

#include <cstddef>
#include <optional>

#include "core/results/results.hpp"
#include "sites/dam/dam.hpp"

namespace freeboard::inline sites {

/// The largest flood that a dam passes safely, at its mean inputs and in its worst flood shape.
struct DamCapacity {
    Dam dam;
    double initial_level = 0;
    /// Kept between the peak level and the crest.
    double freeboard = 0;

    double safe_level() const { return dam.crest_level.mean() - freeboard; }

    double routed(Results& results) const;
    /// As if the reservoir stored nothing: the flood whose peak is the outflow at the safe level.
    double unrouted() const;

    /// At the safe level: of this spillway, or else of all the outlets.
    double discharge(std::optional<std::size_t> spillway = {}) const;

    /// With this spillway at another length, or else with the crest raised by `dimension`.
    DamCapacity altered(std::optional<std::size_t> spillway, double dimension) const;
};

}  // namespace freeboard::inline sites
