#include "study/read_wind.hpp"

#include "study/read_frequency.hpp"
#include "study/read_random.hpp"

namespace freeboard {

std::optional<Wind> read_wind(const Field& field, RandomStream stream, Names other_keys) {
    const ErrorWatch watch(field);
    other_keys.insert(other_keys.begin(),
                      {"speed", "fetch", "upstream_slope", "runup", "roughness_factor", "mean_depth"});
    if (!field.has_only(other_keys)) {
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
            "is hughes, which in a deep reservoir can give under half of the usual run-up; compare with "
            "eurotop");
    }
    return watch.clean() ? std::optional(wind) : std::nullopt;
}

}  // namespace freeboard
