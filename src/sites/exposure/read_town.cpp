#include "sites/exposure/read_town.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "core/results/results.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline sites {

namespace {

std::optional<Curve> read_by_level(const Field& field, std::string_view key, const Curve& rating) {
    const auto table = read_table(field,
                                  {{"level", Quantity::length, Range::any, Order::rising},
                                   {key, Quantity::number, Range::non_negative, Order::not_falling}},
                                  2);
    if (!table) {
        return std::nullopt;
    }
    const Curve curve((*table)[0], (*table)[1], Beyond::flat);
    const std::string dry = describe(rating(0), Quantity::length, field.context().units);
    if (curve.x().front() <= rating(0) && curve(rating(0)) > 0) {
        field.error(fmt::format(
            "is above zero at {}, where the rating has no flow; check that they share a datum", dry));
    } else if (curve.x().front() > rating.y().back()) {
        field.warn(codes.input_unusual, "starts above the top of the rating; check that they share a datum");
    } else if (curve.y().front() > 0) {
        field[key].warn(codes.input_assumed, "starts above zero, and is taken as zero below its first level");
    }
    return curve;
}

Fatality read_graham(const Field& field) {
    field.has_only({"method", "warning", "understanding", "severity", "evacuated", "mean_annual_flood"});
    Fatality fatality{
        .warning = field.required("warning").number(Quantity::time, Range::non_negative),
        .is_understood = field["understanding"].choice({"vague", "precise"}) == "precise",
        .mean_annual_flood = field["mean_annual_flood"].number(Quantity::flow, Range::non_negative)};
    if (!field["understanding"] && fatality.warning >= 0.25 * seconds_per_hour) {
        field["understanding"].warn(codes.input_assumed,
                                    "is not given, so the warning is assumed to be vague");
    }
    const Names severities{"low", "medium", "high"};
    if (const auto found = std::ranges::find(severities, field["severity"].choice(severities));
        found != severities.end()) {
        fatality.severity = static_cast<Fatality::Severity>(found - severities.begin());
    }
    if (field["evacuated"] && fatality.severity != Fatality::Severity::high) {
        field["evacuated"].error(
            "is for severity: high alone, since Graham's other rates allow for those who leave");
    }
    return fatality;
}

Fatality read_fatality(const Field& field) {
    Fatality fatality{.method = Fatality::Method::jonkman};
    if (field.required("method").choice({"graham", "jonkman"}) != "jonkman") {
        fatality = read_graham(field);
    } else if (field.has_only({"method", "evacuated"}) && !field["evacuated"]) {
        field["evacuated"].warn(codes.input_assumed,
                                "is not given, so it is assumed that nobody leaves in time");
    }
    fatality.evacuated = field["evacuated"].optional_number(Quantity::number, Range::fraction).value_or(0);
    return fatality;
}

}  // namespace

Town read_town(const Field& site) {
    Town town;
    const auto rating = read_table(site.required("rating"),
                                   {{"flow", Quantity::flow, Range::non_negative, Order::rising},
                                    {"level", Quantity::length, Range::any, Order::rising}},
                                   2);
    if (!rating) {
        town.rating = Curve({0, 1}, {-1e9, 1e9});
    } else {
        town.rating = Curve((*rating)[0], (*rating)[1]);
    }
    town.people =
        read_by_level(site["life_loss"] ? site.required("people") : site["people"], "count", town.rating);
    town.damage = read_by_level(site["damage"], "damage", town.rating);
    if (site["life_loss"]) {
        town.fatality = read_fatality(site["life_loss"]);
        town.flooded_width = site.required("flooded_width").number(Quantity::length, Range::positive);
    } else if (site["people"]) {
        site["life_loss"].warn(codes.result_missing, "is not given, so no loss of life is counted here");
    }
    return town;
}

}  // namespace freeboard::inline sites
