#include "analyses/frequency/frequency.hpp"

#include <cmath>
#include <utility>

#include "analyses/frequency/tables.hpp"

namespace freeboard {
namespace {

template <class Row>
void add_values(const TabulatedCurve& each, const std::vector<double>& periods, Results& results) {
    const auto shown = [&](double value) { return from_si(value, each.quantity, results.units()); };
    const std::string family = each.curve.curve->name();
    for (const double period : periods) {
        QuantileEstimate estimate = each.curve.curve->at(period);
        if (std::isnan(estimate.lower) && !std::isnan(estimate.se)) {
            const Distribution law = each.curve.about(estimate);
            estimate.lower = law.quantile(0.05);
            estimate.upper = law.upper_quantile(0.05);
        }
        results.add(Row{FrequencyRow{.variable = each.variable,
                                     .return_period = period,
                                     .distribution = family,
                                     .value = shown(estimate.value),
                                     .se = shown(estimate.se),
                                     .lower = shown(estimate.lower),
                                     .upper = shown(estimate.upper),
                                     .unit = default_unit(each.quantity, results.units()).name}});
    }
}

/// What a plot of a fitted record needs.
void add_record(const TabulatedCurve& each, Results& results) {
    const auto observations = each.curve.curve->observations();
    for (const auto& [year, value, period, kind] : observations) {
        results.add(ObservationRow{.variable = each.variable,
                                   .year = year,
                                   .value = from_si(value, each.quantity, results.units()),
                                   .return_period = period,
                                   .kind = kind,
                                   .unit = default_unit(each.quantity, results.units()).name});
    }
    if (!observations.empty()) {
        add_values<FrequencyCurveRow>(each, {1.02, 1.1, 1.4, 2, 4, 10, 30, 100, 300, 1000}, results);
    }
}

}  // namespace

AnalysisPointer make_frequency_table(std::vector<TabulatedCurve> curves) {
    const std::size_t count = curves.size();
    return make_analysis(count, [curves = std::move(curves)](std::size_t item, Results& results) {
        add_values<FrequencyRow>(curves[item], curves[item].return_periods, results);
        add_record(curves[item], results);
    });
}

}  // namespace freeboard
