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

class FrequencyTable final : public Analysis {
public:
    explicit FrequencyTable(std::vector<TabulatedCurve> curves) : curves_(std::move(curves)) {}

    std::size_t item_count() const override { return curves_.size(); }

    void run(std::size_t item, Results& results) const override {
        const TabulatedCurve& each = curves_[item];
        const auto shown = [&](double value) { return from_si(value, each.quantity, results.units()); };
        for (const double period : each.return_periods) {
            QuantileEstimate estimate = each.curve.curve->at(period);
            if (std::isnan(estimate.lower) && !std::isnan(estimate.se)) {
                const Distribution law = each.curve.about(estimate);
                estimate.lower = law.quantile(0.05);
                estimate.upper = law.upper_quantile(0.05);
            }
            results.add_row(frequency_table(),
                            {each.variable, period, each.curve.curve->name(), shown(estimate.value),
                             shown(estimate.se), shown(estimate.lower), shown(estimate.upper),
                             default_unit(each.quantity, results.units()).name});
        }
    }

private:
    std::vector<TabulatedCurve> curves_;
};

}  // namespace

AnalysisPointer make_frequency_table(std::vector<TabulatedCurve> curves) {
    return std::make_shared<FrequencyTable>(std::move(curves));
}

}  // namespace freeboard
