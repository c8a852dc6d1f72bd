#include "math/economics/discounting.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline math {

double capital_recovery_factor(double rate, double years) {
    return rate == 0 ? 1 / years : -rate / std::expm1(-years * std::log1p(rate));
}

double future_weight(double rate, int life, int years_to_future) {
    double worth = 0;
    for (int year = 0; year < life; ++year) {
        worth += std::min(1.0, static_cast<double>(year) / years_to_future) * std::pow(1 + rate, -(year + 1));
    }
    return worth * capital_recovery_factor(rate, life);
}

double chance_within(double yearly_probability, double years) {
    return -std::expm1(years * std::log1p(-yearly_probability));
}

}  // namespace freeboard::inline math
