#include "study/read_frequency.hpp"

#include "study/read_random.hpp"
#include "study/read_table.hpp"

namespace freeboard {

std::optional<UncertainCurve> read_frequency(const Field& field, Quantity quantity, Names other_keys) {
    if (!field) {
        return std::nullopt;
    }
    const ErrorWatch watch(field);
    UncertainCurve result;
    other_keys.emplace_back("quantile_uncertainty");
    if (field["quantile_uncertainty"]) {
        result.quantile_uncertainty =
            field["quantile_uncertainty"].choice({"normal", "lognormal", "gumbel", "gamma"});
    }
    if (field["distribution"]) {
        if (const auto input = read_random_input(field, quantity, Range::any, other_keys)) {
            result.curve = exact_curve(input->family, input->distribution());
        }
        return watch.clean() ? std::optional(result) : std::nullopt;
    }
    other_keys.insert(other_keys.begin(), {"quantiles", "distribution"});
    field.has_only(other_keys);
    const auto table = read_table(field.required("quantiles"),
                                  {{"return_period", Quantity::years, Range::above_one, Order::rising},
                                   {"value", quantity, Range::positive, Order::rising},
                                   {"sd", quantity, Range::non_negative, Order::any, false}},
                                  1);
    if (table) {
        result.curve = quantile_curve((*table)[0], (*table)[1], (*table)[2]);
    }
    return watch.clean() ? std::optional(result) : std::nullopt;
}

void check_return_periods(const Field& field, const UncertainCurve& curve,
                          const std::vector<double>& return_periods) {
    for (const double period : return_periods) {
        try {
            curve.at(period);
        } catch (const NumericalError& failure) {
            field.error(failure.what());
        }
    }
}

}  // namespace freeboard
