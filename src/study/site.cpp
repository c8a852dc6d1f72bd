#include "study/site.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fields/read_table.hpp"
#include "loads/read_frequency.hpp"
#include "loads/read_wind.hpp"
#include "study/read_consequences.hpp"
#include "study/read_correlations.hpp"
#include "study/read_dam.hpp"
#include "study/read_initial_level.hpp"
#include "study/read_levee.hpp"
#include "study/read_portfolio.hpp"

namespace freeboard {
namespace {

constexpr std::uint64_t max_samples = 100'000'000;

Names keys_of(std::string_view kind) {
    Names keys{"id",      "name",         "kind",   "analyses", "grid",     "sampling",
               "methods", "correlations", "hazard", "latitude", "longitude"};
    const auto add = [&](std::string_view owner, const Names& more) {
        if (kind == owner || kind.empty()) {
            keys.insert(keys.end(), more.begin(), more.end());
        }
    };
    add("dam", {"bed_level", "crest_level", "reservoir", "spillways", "initial_level", "flood", "hydrographs",
                "routing", "wind", "season", "spillway_design", "crest_overflow", "fragility", "consequences",
                "upgrades", "dam_length"});
    add("levee", {"flood", "flow", "top_level", "rating", "bed_level", "section", "reach", "manning_constant",
                  "capacity", "wind", "fragility", "levee_design"});
    add("component", {"load", "resistance"});
    return keys;
}

std::optional<Curve> read_fragility(const Field& field) {
    const auto table = read_table(field,
                                  {{"level", Quantity::length, Range::any, Order::rising},
                                   {"probability", Quantity::number, Range::fraction, Order::not_falling}},
                                  2);
    if (table && (*table)[1].front() > 0) {
        field["probability"].warn("starts above zero, and is taken as zero below its first level");
    }
    return table ? std::optional(Curve((*table)[0], (*table)[1], Beyond::flat)) : std::nullopt;
}

}  // namespace

void Site::require(const Names& keys, std::string_view analysis) const {
    for (const auto key : keys) {
        if (!field[key]) {
            field[key].error(fmt::format("is missing, and {} needs it", analysis));
        }
    }
}

bool Site::asks_for(std::string_view analysis) const {
    return std::ranges::any_of(field["analyses"].items(),
                               [=](const Field& item) { return item.node()->text == analysis; });
}

void Site::require_axis(bool given, std::string_view axis, std::string_view analysis) const {
    // An axis may be empty because of an error that has been reported already.
    if (!given && !grid.has_errors) {
        field["analyses"].error(fmt::format("has {}, which needs grid.{}", analysis, axis));
    }
}

Sampling read_sampling(const Field& field, Sampling inherited) {
    field.has_only({"method", "samples", "target_cv"});
    inherited.method =
        sampling_method(field["method"].choice({"mc", "lhs", "sobol"})).value_or(inherited.method);
    inherited.samples = field["samples"].whole_number(2, max_samples).value_or(inherited.samples);
    inherited.target_cv = field["target_cv"]
                              .optional_number(Quantity::number, Range::open_fraction)
                              .value_or(inherited.target_cv);
    return inherited;
}

std::string read_site_kind(const Field& field) {
    std::string kind = field.required("kind").choice({"dam", "levee", "component"});
    field.has_only(keys_of(kind));
    return kind;
}

Site read_site(const Field& field, const StudySettings& settings) {
    const RandomStream stream = RandomStream(settings.seed).branch(field.context().site);
    Site site{field,
              ErrorWatch(field),
              read_site_kind(field),
              read_grid(field["grid"], settings.grid),
              read_sampling(field["sampling"], settings.sampling),
              stream};
    site.flood = read_frequency(field["flood"], Quantity::flow, stream);
    site.wind = read_wind(field["wind"], stream);
    site.correlations = read_correlations(field["correlations"]);
    site.identity = read_identity(field);
    site.fragility = read_fragility(field["fragility"]);
    if (site.kind == "levee") {
        site.flow = field["flow"] ? std::optional(read_random(field["flow"], Quantity::flow)) : std::nullopt;
        site.levee = read_levee(field, site.wind);
        if (const Field duration = field["flood"]["duration"]) {
            duration.warn("makes the flood a mean, which understates the peak that a levee must hold");
        }
    } else if (site.kind == "component") {
        site.load = read_random(field["load"], Quantity::number);
        site.resistance = read_random(field["resistance"], Quantity::number);
    } else {
        site.initial_level = read_initial_level(field);
        site.failure = read_consequences(field["consequences"]);
        site.dam = read_dam(field);
        site.portfolio = settings.portfolio;
        site.upgrades =
            field["upgrades"] ? read_upgrades(field["upgrades"], *site.portfolio) : site.portfolio->upgrades;
        if (!site.upgrades.empty() && !site.asks_for("annual")) {
            field["analyses"].warn("does not have annual, so no upgrade is weighed for this dam");
        }
        site.dam_length = field["dam_length"].number(Quantity::length, Range::positive);
    }
    return site;
}

}  // namespace freeboard
