// Reads a flood or wind curve from a record, a distribution or quantiles.
#pragma once

#include <optional>

#include "floods/frequency/frequency_curve.hpp"
#include "input/yaml/field.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline floods {

/// What read_frequency takes for a flow, for rain, and for anything else.
extern const Key yearly_flood;
extern const Key yearly_rain;
extern const Key yearly_maximum;

/// A flood, a wind speed, or the rain that falls in `storm_duration`. Nothing if it is absent or wrong.
std::optional<UncertainCurve> read_frequency(const Field& field, Quantity quantity, RandomStream stream,
                                             std::optional<double> storm_duration = {});

/// Reports a flood that is a mean over a time, where no hydrograph turns that into the peak that `user`
/// needs.
void require_peaks(const Field& field, const std::optional<UncertainCurve>& flood, std::string_view user);

/// Reports return periods that the curve cannot give, and warns of those that it extrapolates to.
void check_return_periods(const Field& field, const UncertainCurve& curve,
                          const std::vector<double>& return_periods);

/// For an analysis that uses all of a flood's curve. Reports a single quantile, and warns of extending
/// several.
void require_whole_curve(const Field& field, const std::optional<UncertainCurve>& flood,
                         std::string_view analysis);

}  // namespace freeboard::inline floods
