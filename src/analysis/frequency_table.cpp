#include "analysis/frequency_table.hpp"

#include <cmath>
#include <utility>

namespace freeboard {
namespace {

const TableSpec& frequency_table() {
    static const TableSpec spec{"frequency",
                                {{"variable", Quantity::number, "flood or wind"},
                                 {"return_period", Quantity::years, "return period"},
                                 {"distribution", Quantity::number, "family of the curve, or quantiles"},
                                 {"value", Quantity::by_row, "the T-year value"},
                                 {"se", Quantity::by_row, "standard error of the value"},
                                 {"lower", Quantity::by_row, "5% bound of the value"},
                                 {"upper", Quantity::by_row, "95% bound of the value"},
                                 {"unit", Quantity::number, "unit of the row's values"}}};
    return spec;
}

void add_values(const TableSpec& table, const TabulatedCurve& each, const std::vector<double>& periods,
                Results& results) {
    const auto shown = [&](double value) { return from_si(value, each.quantity, results.units()); };
    for (const double period : periods) {
        QuantileEstimate estimate = each.curve.curve->at(period);
        if (std::isnan(estimate.lower) && !std::isnan(estimate.se)) {
            const Distribution law = each.curve.about(estimate);
            estimate.lower = law.quantile(0.05);
            estimate.upper = law.upper_quantile(0.05);
        }
        results.add_row(table, {each.variable, period, each.curve.curve->name(), shown(estimate.value),
                                shown(estimate.se), shown(estimate.lower), shown(estimate.upper),
                                default_unit(each.quantity, results.units()).name});
    }
}

/// What a plot of a fitted record needs.
void add_record(const TabulatedCurve& each, Results& results) {
    static const TableSpec curve_table{"frequency_curve", frequency_table().columns};
    static const TableSpec table{
        "observations",
        {frequency_table().columns.front(),
         {"year", Quantity::number, "water year"},
         {"value", Quantity::by_row, "the year's maximum, or the middle of its interval"},
         {"return_period", Quantity::years, "plotting position"},
         {"kind", Quantity::number, "gauged, interval, historic, low outlier or excluded"},
         frequency_table().columns.back()}};
    const auto observations = each.curve.curve->observations();
    for (const auto& [year, value, period, kind] : observations) {
        results.add_row(table, {each.variable, year, from_si(value, each.quantity, results.units()), period,
                                kind, default_unit(each.quantity, results.units()).name});
    }
    if (!observations.empty()) {
        add_values(curve_table, each, {1.02, 1.1, 1.4, 2, 4, 10, 30, 100, 300, 1000}, results);
    }
}

}  // namespace

AnalysisPointer make_frequency_table(std::vector<TabulatedCurve> curves) {
    const std::size_t count = curves.size();
    return make_analysis(count, [curves = std::move(curves)](std::size_t item, Results& results) {
        add_values(frequency_table(), curves[item], curves[item].return_periods, results);
        add_record(curves[item], results);
    });
}

}  // namespace freeboard
