// The scenarios that a site is run for: return periods, starting levels and interest rates.
#pragma once

#include <optional>
#include <vector>

#include "fields/field.hpp"

namespace freeboard {

/// The scenario axes, in SI. An axis that is not given is empty.
struct Grid {
    std::vector<double> return_period;
    std::vector<double> initial_level;
    std::vector<double> initial_level_offset;
    /// An absent one is `none`.
    std::vector<std::optional<double>> wind_return_period;
    std::vector<double> interest_rate;
    std::vector<double> reliability;
    bool has_errors = false;

    /// Without `none`.
    std::vector<double> wind_periods() const;
};

/// `inherited`, with the axes that `field` names replaced.
Grid read_grid(const Field& field, Grid inherited = {});

}  // namespace freeboard
