#include "floods/wind/read_wind.hpp"

#include "floods/yearly/read_frequency.hpp"
#include "input/yaml/read_random.hpp"

namespace freeboard::inline floods {

std::optional<Wind> read_wind(const Field& field, RandomStream stream) {
    const ErrorWatch watch(field);
    if (!field.has_only({"speed", "fetch", "upstream_slope", "runup", "roughness_factor", "mean_depth",
                         "return_period"})) {
        return std::nullopt;
    }
    Wind wind;
    wind.speed = read_frequency(field.required("speed"), Quantity::speed, stream).value_or(UncertainCurve{});
    wind.fetch = read_random(field.required("fetch"), Quantity::distance, Range::positive);
    wind.upstream_slope = read_random(field.required("upstream_slope"), Quantity::number, Range::positive);
    if (field["roughness_factor"]) {
        wind.roughness_factor = read_random(field["roughness_factor"], Quantity::number, Range::fraction);
    }
    if (field["mean_depth"]) {
        wind.mean_depth = read_random(field["mean_depth"], Quantity::length, Range::positive);
    }
    if (field["runup"].choice({"eurotop", "hughes"}) == "hughes") {
        wind.runup = RunupModel::hughes;
        field["runup"].warn(
            codes.input_unusual,
            "is hughes, which in a deep reservoir can give under half of the usual run-up; compare with "
            "eurotop");
    }
    wind.return_period = field["return_period"].optional_number(Quantity::years, Range::above_one);
    if (wind.speed.curve && wind.return_period) {
        check_return_periods(field["speed"], wind.speed, {*wind.return_period});
    } else if (wind.speed.curve && !wind.speed.curve->distribution()) {
        wind.return_period = wind.speed.curve->usual_return_periods().front();
    }
    return watch.clean() ? std::optional(wind) : std::nullopt;
}

void note_coincident_wind(const Field& field, const Wind& wind) {
    // A given distribution is that of the wind in a flood, and a record is of yearly maxima.
    if (!field["return_period"] && (!field["speed"]["distribution"] || field["speed"]["record"])) {
        field["return_period"].warn(
            codes.input_assumed,
            wind.return_period
                ? "is not given, so the one wind that is given is assumed to come with every flood"
                : "is not given, so the year's largest wind is assumed to come with its flood");
    }
}

}  // namespace freeboard::inline floods
