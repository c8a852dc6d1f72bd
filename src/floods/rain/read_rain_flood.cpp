#include "floods/rain/read_rain_flood.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "core/results/results.hpp"
#include "floods/rain/rain_flood.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "input/tables/time_column.hpp"
#include "input/yaml/read_random.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline floods {

namespace {

/// The NRCS allows a quarter of the time to peak.
constexpr double longest_step_over_lag = 0.3;
/// In m2. Past about 20 square miles, neither the rain nor the ground is even over a catchment.
constexpr double largest_small_catchment = 52e6;
/// In metres, for the 100-year storm. The heaviest day's rain on record is 1.8 m.
constexpr double least_usual_rain = 0.015;
constexpr double most_usual_rain = 1.5;
constexpr double most_bursts = 10000;

constexpr Key pattern_columns[]{time_share, share_column("depth")};
constexpr ValueType named_pattern = takes::one_of("type_2 uniform");
constexpr Key pattern_forms[]{
    {"", "The share of the rain against the share of the time", takes::table(pattern_columns)},
    {"", "", named_pattern},
};
constexpr Key rain_flood_keys[]{
    {"rainfall", "The year's largest depth in the storm's duration, in mm or inches",
     takes::like(yearly_rain), Need::required},
    {"storm_duration", "The time in which that rain falls", takes::duration, Need::required},
    {"pattern", "type_2 by default", takes::either(pattern_forms)},
    {"drainage_area", "With its unit, such as 2 mi2", takes::number(Quantity::area, Range::positive),
     Need::required},
    {"curve_number", "From 30 to 100", takes::random(Quantity::number, Range::positive), Need::required},
    {"lag", "Of the catchment", takes::duration},
    {"flow_length", "The longest flow path, in place of lag",
     takes::number(Quantity::distance, Range::positive)},
    {"land_slope", "The mean slope as a fraction, with flow_length", takes::number(Range::open_fraction)},
    {"peak_rate_factor", "484 by default", takes::number(Range::positive)},
    {"step", "The length of each burst of rain", takes::duration},
};

Curve read_pattern(const Field& field, double duration) {
    if (!field) {
        field.warn(codes.input_assumed,
                   "is not given, so the rain is assumed to peak sharply in the middle, as in the NRCS type "
                   "II storm");
    } else if (field.is_map()) {
        return read_shares(field, "depth").value_or(Curve({0, 1}, {0, 1}));
    } else if (field.choice(words_of(named_pattern)) == "uniform") {
        return {{0, 1}, {0, 1}};
    }
    return type_2_pattern(duration);
}

Distribution read_curve_number(const Field& field) {
    Distribution number = read_random(field, rain_flood_keys);
    if (number.from_normal(0) < 30 || number.from_normal(0) > 100) {
        field.error(fmt::format("must be from 30 to 100, but is {:g}", number.from_normal(0)));
    } else if (number.exceedance(100) > 0.001) {
        field.warn(codes.value_limited,
                   fmt::format("is above 100 with a chance of {:.2g}, and is then taken as 100",
                               number.exceedance(100)));
    }
    return number;
}

double read_lag(const Field& field, double curve_number) {
    if (field["lag"] || field.count_of({"flow_length", "land_slope"}) == 0) {
        if (field.count_of({"flow_length", "land_slope"}) > 0) {
            field["lag"].error("is given, so flow_length and land_slope must not be");
        }
        return field.required("lag").number(rain_flood_keys);
    }
    return catchment_lag(field.required("flow_length").number(rain_flood_keys),
                         field.required("land_slope").number(rain_flood_keys), curve_number);
}

Catchment read_catchment(const Field& field, double curve_number) {
    Catchment catchment{.area = field.required("drainage_area").number(rain_flood_keys),
                        .lag = read_lag(field, curve_number),
                        .storm_duration = field.required("storm_duration").number(rain_flood_keys),
                        .step = field["step"].optional_number(rain_flood_keys)};
    catchment.pattern = read_pattern(field["pattern"], catchment.storm_duration);
    const double factor = field["peak_rate_factor"].optional_number(rain_flood_keys).value_or(484);
    if (factor >= 100 && factor <= 700) {
        catchment.exponent = unit_hydrograph_exponent(factor);
    } else if (!std::isnan(factor)) {
        field["peak_rate_factor"].error("must be from 100 to 700; the usual one is 484, in any units");
    }
    const double step = catchment.step.value_or(catchment.storm_duration / 24);
    if (step > catchment.storm_duration ||
        std::max(catchment.storm_duration, 5 * catchment.lag) > most_bursts * step) {
        field[catchment.step ? "step" : "lag"].error(
            "is out of all proportion to storm_duration; check the units of both");
    } else if (catchment.step && *catchment.step > longest_step_over_lag * catchment.lag) {
        field["step"].warn(
            codes.routing_step_too_long,
            "is over 0.3 of the lag, so the flood's peak errs low; leave it out to have a short one chosen");
    }
    if (catchment.area > largest_small_catchment) {
        field["drainage_area"].warn(codes.method_doubtful,
                                    "is over 20 square miles (52 km2), where one unit hydrograph is a rough "
                                    "model; rainfall must be the mean "
                                    "over the catchment, and not the depth at a point");
    }
    if (catchment.storm_duration < catchment.lag / 0.6) {
        field["storm_duration"].warn(
            codes.input_unusual,
            "is shorter than the time of concentration, so a longer storm may give a larger flood");
    }
    return catchment;
}

void check_rain(const Field& field, const FrequencyCurve& rain, const Distribution& curve_number) {
    const auto whole = rain.distribution();
    if ((!whole || whole->is_fixed()) && !curve_number.is_fixed()) {
        field["rainfall"].error("must be a whole curve, because curve_number is random");
    }
    const double period = whole ? 100 : rain.usual_return_periods().front();
    const double depth = whole ? whole->upper_quantile(1 / period) : rain.at(period).value;
    const std::string value = fmt::format("has a {:g}-year value of {}", period,
                                          describe(depth, Quantity::rain, field.context().units));
    if (!(depth > 0)) {
        field["rainfall"].error(value + ", which must be above 0");
    } else if (depth < least_usual_rain || depth > most_usual_rain) {
        field["rainfall"].warn(codes.input_unusual, value + "; check its unit");
    }
}

}  // namespace

constexpr Key rain_flood_block{"rain_flood", "A flood and its hydrograph from rain",
                               takes::block(rain_flood_keys)};

std::optional<UncertainCurve> read_rain_flood(const Field& field, RandomStream stream) {
    const ErrorWatch watch(field);
    field.has_only(rain_flood_keys);
    const Distribution curve_number = read_curve_number(field.required("curve_number"));
    const Catchment catchment = read_catchment(field, curve_number.from_normal(0));
    const auto rain =
        read_frequency(field["rainfall"], Quantity::rain, stream,
                       catchment.storm_duration > 0 ? catchment.storm_duration : seconds_per_day);
    if (rain && watch.clean()) {
        check_rain(field, *rain->curve, curve_number);
    }
    if (!rain || !watch.clean()) {
        return std::nullopt;
    }
    return UncertainCurve{std::make_shared<RainFlood>(*rain, catchment, curve_number)};
}

}  // namespace freeboard::inline floods
