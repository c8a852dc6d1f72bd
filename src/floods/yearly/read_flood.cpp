#include "floods/yearly/read_flood.hpp"

#include <fmt/core.h>

#include <cmath>

#include "floods/rain/read_rain_flood.hpp"
#include "floods/regional/atlas.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

constexpr Key atlas_flood_keys[]{
    {"atlas", "us, or a file from freeboard atlas", takes::file},
    {"drainage_area", "The basin's area with its unit, such as 12 mi2",
     takes::number(Quantity::area, Range::positive), Need::required},
};
constexpr Key flood_forms[]{
    {"atlas", "A regional estimate at the site's place", takes::block(atlas_flood_keys)},
    {"rainfall", "", takes::like(rain_flood_block)},
    {"", "", takes::like(yearly_flood)},
};

/// The Amazon's basin is 7 million km2.
constexpr double greatest_basin = 1e13;

double coordinate(const Field& field) {
    if (!field) {
        field.error("is missing, and a flood from an atlas needs it");
    }
    return field.number(Quantity::number);
}

std::string why_not_covered(const FloodAtlas& atlas, double latitude, double longitude) {
    std::string message = fmt::format("does not cover latitude {:g}, longitude {:g}", latitude, longitude);
    if (&atlas == us_atlas().get()) {
        message += "; it covers the lower 48 states";
    }
    if (longitude > 0 && atlas.flood_at(latitude, -longitude, atlas.grid().least_area)) {
        return message + "; longitudes west of Greenwich are negative";
    }
    return message + "; give this site a flood of its own";
}

std::optional<UncertainCurve> from_atlas(const Field& site, const Field& field) {
    const ErrorWatch watch(field);
    field.has_only(atlas_flood_keys);
    const auto atlas = read_atlas(field["atlas"]);
    const double area = field.required("drainage_area").number(atlas_flood_keys);
    if (area > greatest_basin) {
        field["drainage_area"].error("is larger than any basin on Earth");
    }
    const double latitude = coordinate(site["latitude"]);
    const double longitude = coordinate(site["longitude"]);
    if (!atlas || !watch.clean()) {
        return std::nullopt;
    }
    const auto flood = atlas->flood_at(latitude, longitude, area);
    if (!flood) {
        field["atlas"].error(why_not_covered(*atlas, latitude, longitude));
        return std::nullopt;
    }
    field.warn(codes.input_assumed,
               fmt::format("is a regional estimate from an atlas, not a study of this basin; its 90% bounds "
                           "are a factor of {:.1f} either way",
                           std::exp(normal_quantile(0.95) * flood->log_sd)));
    if (atlas->extrapolates(area)) {
        field["drainage_area"].warn(
            codes.curve_extrapolated,
            fmt::format(
                "is outside the {:g} to {:g} km2 that the atlas is fitted for, so its flood is extrapolated",
                atlas->grid().least_area / 1e6, atlas->grid().greatest_area / 1e6));
    }
    return UncertainCurve{.curve = scaled_curve(flood->family, flood->distribution, flood->log_sd),
                          .quantile_uncertainty = "lognormal",
                          .estimate_is_median = true};
}

}  // namespace

constexpr Key flood_key{"flood",
                        "The year's largest flow: from an atlas, rain, a record, a distribution or quantiles",
                        takes::either(flood_forms)};

std::optional<UncertainCurve> read_flood(const Field& site, RandomStream stream) {
    const Field field = site["flood"];
    if (field["rainfall"]) {
        return read_rain_flood(field, stream);
    }
    return field["atlas"] ? from_atlas(site, field) : read_frequency(field, Quantity::flow, stream);
}

}  // namespace freeboard::inline floods
