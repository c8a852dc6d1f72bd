// The tables of the analysis `overtopping`.
#pragma once

#include "core/results/row.hpp"
#include "sites/method_settings.hpp"

namespace freeboard::inline analyses {

namespace grid_cell {
inline constexpr Number return_period{"return_period", Quantity::years, "return period of the flood"};
inline constexpr Number initial_level{"initial_level", Quantity::length, "mean starting level"};
inline constexpr Number wind_return_period{
    "wind_return_period", Quantity::years,
    "return period of the wind; missing for no wind, or for one that has none"};
}  // namespace grid_cell

struct OvertoppingRow {
    static constexpr TableName table{
        "overtopping",
        "A row for each return period, starting level and wind. The probabilities hold if that flood and "
        "that wind come; they are not yearly. The peak level includes the start. `beta` is missing when "
        "nothing is random."};
    Number return_period = grid_cell::return_period;
    Number initial_level = grid_cell::initial_level;
    Number wind_return_period = grid_cell::wind_return_period;
    Number peak_level_mean{"peak_level_mean", Quantity::length, "mean peak still-water level"};
    Number peak_level_sd{"peak_level_sd", Quantity::length,
                         "standard deviation of the peak still-water level"};
    Number wind_rise_mean{"wind_rise_mean", Quantity::length, "mean wind set-up plus run-up"};
    Number beta{"beta", Quantity::number,
                "reliability index: mean over standard deviation of the log margin"};
    Number index_risk{"index_risk", Quantity::number, "risk implied by beta if the log margin were normal"};
    Number probability{"probability", Quantity::number,
                       "probability of overtopping, given the flood and the wind"};
    Number probability_se{"probability_se", Quantity::number, "standard error of the probability"};
    Number probability_at_start{"probability_at_start", Quantity::number,
                                "probability of overtopping before the flood arrives"};
};

struct OvertoppingMethodRow {
    static constexpr TableName table{"overtopping_methods",
                                     "A row for each row of `overtopping` and each of the site's `methods`."};
    Number return_period = grid_cell::return_period;
    Number initial_level = grid_cell::initial_level;
    Number wind_return_period = grid_cell::wind_return_period;
    Text method = by_method::method;
    Number probability = by_method::probability;
    Number probability_se = by_method::probability_se;
    Number beta = by_method::beta;
};

}  // namespace freeboard::inline analyses
