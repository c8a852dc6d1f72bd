#include "analysis/frequency_table.hpp"
#include "loads/read_frequency.hpp"
#include "study/analysis_readers.hpp"

namespace freeboard {

AnalysisPointer read_frequency_table(const Site& site) {
    std::vector<TabulatedCurve> curves;
    const auto add = [&](const char* variable, Quantity quantity, const Field& field,
                         const UncertainCurve& curve, const std::vector<double>& axis) {
        const bool on_axis =
            !axis.empty() && (curve.curve->distribution() || curve.curve->usual_return_periods() == axis);
        curves.push_back({variable, quantity, curve, on_axis ? axis : curve.curve->usual_return_periods()});
        check_return_periods(field, curve, curves.back().return_periods);
    };
    if (site.flood) {
        add("flood", Quantity::flow, site.field["flood"], *site.flood, site.grid.return_period);
    }
    if (site.wind) {
        add("wind", Quantity::speed, site.field["wind"]["speed"], site.wind->speed, site.grid.wind_periods());
    }
    return make_frequency_table(std::move(curves));
}

}  // namespace freeboard
