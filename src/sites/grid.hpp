// The scenarios that a site is run for: return periods, starting levels and interest rates.
#pragma once

#include <optional>
#include <vector>

#include "input/yaml/field.hpp"

namespace freeboard::inline sites {

extern const Key grid_key;

/// The scenario axes, in SI. An axis that is not given is empty.
struct Grid {
    using Axis = Part<std::vector<double>>;

    Axis return_period;
    Axis initial_level;
    Axis initial_level_offset;
    /// An absent one is `none`.
    Part<std::vector<std::optional<double>>> wind_return_period;
    Axis interest_rate;
    Axis reliability;
    bool has_errors = false;

    /// Without `none`. This does not count as using the axis.
    std::vector<double> wind_periods() const;
};

/// `inherited`, with the axes that `field` names replaced.
Grid read_grid(const Field& field, Grid inherited = {});

}  // namespace freeboard::inline sites
