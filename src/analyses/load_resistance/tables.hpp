// The tables of the analysis `load_resistance`.
#pragma once

#include "core/results/row.hpp"
#include "sites/method_settings.hpp"

namespace freeboard::inline analyses {

struct LoadResistanceRow {
    static constexpr TableName table{"load_resistance", "A row for each reliability method."};
    Text method = by_method::method;
    Number probability = by_method::probability;
    Number probability_se = by_method::probability_se;
    Number beta = by_method::beta;
};

}  // namespace freeboard::inline analyses
