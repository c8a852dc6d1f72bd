// The tables of the analysis `frequency`.
#pragma once

#include "results/row.hpp"

namespace freeboard {

inline constexpr Text variable_column{"variable", "flood or wind"};
inline constexpr Text unit_column{"unit", "unit of the row's values"};

struct FrequencyRow {
    static constexpr TableName table{
        "frequency",
        "A row for each return period of a site's flood and wind, whatever analyses it asks for. The return "
        "periods are the grid's, or else usual ones."};
    Text variable = variable_column;
    Number return_period{"return_period", Quantity::years, "return period"};
    Text distribution{"distribution", "family of the curve, or quantiles"};
    Number value{"value", Quantity::by_row, "the T-year value"};
    Number se{"se", Quantity::by_row, "standard error of the value"};
    Number lower{"lower", Quantity::by_row, "5% bound of the value"};
    Number upper{"upper", Quantity::by_row, "95% bound of the value"};
    Text unit = unit_column;
};

struct FrequencyCurveRow {
    static constexpr TableName table{
        "frequency_curve", "The curve that was fitted to a record, from 1.02 to 1,000 years, for drawing."};
    FrequencyRow columns;
};

struct ObservationRow {
    static constexpr TableName table{
        "observations",
        "A row for each peak of a fitted record. The plotting positions are Hirsch and Stedinger's, which "
        "are Weibull's where there is no history."};
    Text variable = variable_column;
    Number year{"year", Quantity::number, "water year"};
    Number value{"value", Quantity::by_row, "the year's maximum, or the middle of its interval"};
    Number return_period{"return_period", Quantity::years, "plotting position"};
    Text kind{"kind", "gauged, interval, historic, low outlier or excluded"};
    Text unit = unit_column;
};

}  // namespace freeboard
