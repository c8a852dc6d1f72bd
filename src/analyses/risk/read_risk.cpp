#include "analyses/risk/read_risk.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "analyses/risk/read_load.hpp"
#include "analyses/risk/read_modes.hpp"
#include "analyses/risk/risk.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "risk/cascade/river.hpp"
#include "risk/portfolio/portfolio_sites.hpp"
#include "sites/levee/levee_model.hpp"

namespace freeboard::inline analyses {

namespace {

bool needs_flood(const Site& site) {
    const std::vector<Field> modes = site.field["failure_modes"].items();
    return modes.empty() || std::ranges::any_of(modes, [](const Field& mode) { return !mode["hazard"]; });
}

std::optional<LeveeYearInputs> read_levee_year(const LeveeSite& site) {
    site.require({"flood"}, "risk, without a pool,");
    require_waterway(site, "risk");
    require_whole_curve(site.field["flood"], site.flood(), "risk");
    auto levee = correlated_levee(site);
    if (!levee) {
        return std::nullopt;
    }
    for (const auto& [first, second, coefficient] : levee->correlations) {
        if (std::ranges::any_of(Names{"flood", "flow", "fragility"},
                                [a = first, b = second](auto name) { return a == name || b == name; })) {
            site.field["correlations"].error(fmt::format(
                "has {} with {}, but risk takes a levee's flood and fragility as independent of all else",
                first, second));
        }
    }
    // The fragility is a mode here, and no input of the river's level.
    levee->fragility.reset();
    return LeveeYearInputs{*levee, site.flood().value().curve, site.sampling, site.stream.branch("levels")};
}

/// The crest or the top, if the site has one.
std::optional<Distribution> crest_of(const Site& site, const LoadSource& load) {
    if (const auto* dam = dynamic_cast<const DamSite*>(&site)) {
        site.field["crest_level"].mark_used();
        return site.field["crest_level"] ? std::optional(dam->dam.peek().crest_level) : std::nullopt;
    }
    site.field["top_level"].mark_used();
    if (load.levee) {
        const LeveeModel model(load.levee->levee, std::nullopt, {.samples = 2}, site.stream);
        if (const auto top = model.waterway().critical_top()) {
            return Distribution(*top);
        }
    }
    return dynamic_cast<const LeveeSite&>(site).levee.peek().top_level;
}

/// A crest that `grid.vary` has moved takes along the modes that follow it.
void follow_varied_crest(const Site& site, RiskModel& model) {
    const char* key = dynamic_cast<const DamSite*>(&site) != nullptr ? "crest_level" : "top_level";
    if (site.field[key].node() == site.unvaried[key].node()) {
        return;
    }
    const auto median = [&](const Field& whole) {
        return read_random(whole[key], Quantity::length).from_normal(0);
    };
    const double rise = median(site.field) - median(site.unvaried);
    for (FailureMode& mode : model.modes) {
        mode.response.shift += mode.follows_crest ? rise : 0;
    }
}

LoadSource read_load(const Site& site) {
    LoadSource load;
    if (site.field["pool"]) {
        load.pool = read_yearly_pool(site.field["pool"], site.stream);
        if (site.river && site.river->network().has_dam_above(site.place)) {
            site.field["pool"].warn(
                codes.upstream_left_out,
                "replaces the routed level in risk, so it must allow for the dams above by itself");
        } else if (joined_river(site)) {
            site.field["pool"].warn(codes.input_unusual,
                                    "replaces the routed level in this dam's risk alone; the places below it "
                                    "see only the failures that its routed floods bring");
        }
    } else if (const auto* dam = dynamic_cast<const DamSite*>(&site); dam != nullptr && needs_flood(site)) {
        load.dam = year_of(*dam, "risk, without a pool,");
    } else if (needs_flood(site)) {
        load.levee = read_levee_year(dynamic_cast<const LeveeSite&>(site));
    }
    return load;
}

RiskModel read_single_mode(const Site& site, std::optional<Distribution> crest, const Consequences& losses,
                           LoadSource& load) {
    if (!crest && !site.fragility()) {
        site.field["failure_modes"].error(
            "is missing, and the site has no fragility curve or crest for risk to use in its place");
        return {};
    }
    // A dam's fragility curve replaces its crest, and a levee's leads up to its top.
    if (site.fragility() && dynamic_cast<const DamSite*>(&site) != nullptr) {
        crest.reset();
    }
    // A routed load carries the crest's error itself.
    load.fails_at_crest = crest && !load.pool;
    if (crest && load.fails_at_crest) {
        crest = Distribution(crest->from_normal(0));
    }
    return overtopping_alone(site.fragility(), crest, losses);
}

void warn_of_uncounted_overtopping(const Site& site, const RiskModel& model, const LoadSource& load) {
    const Field modes = site.field["failure_modes"];
    if (site.field["fragility"]) {
        site.field["fragility"].warn(codes.input_unused,
                                     "is not counted by risk, which has only the site's failure_modes");
    }
    if (joined_river(site) &&
        std::ranges::all_of(model.modes, [](const FailureMode& mode) { return mode.hazard != nullptr; })) {
        modes.warn(codes.input_unusual,
                   "has no mode under the flood, so no flood or wave from above can break this dam, which "
                   "lowers the losses of the whole river; add a mode for overtopping");
    } else if ((load.dam || load.levee) && std::ranges::none_of(model.modes, &FailureMode::follows_crest)) {
        modes.warn(
            codes.input_unusual,
            "has no mode with follows_crest, so check that one of them counts overtopping; none is added");
    }
}

}  // namespace

AnalysisPointer read_risk(const Site& site) {
    const auto* stakes = dynamic_cast<const Stakes*>(&site);
    if (stakes == nullptr) {
        site.field["analyses"].error("has risk, which is for a dam or a levee");
        return nullptr;
    }
    RiskInputs inputs{.model = {},
                      .load = read_load(site),
                      .member = stakes->as_member(site, "risk"),
                      .sampling = site.sampling,
                      .stream = site.stream.branch("risk"),
                      .is_overtopping_alone = !site.field["failure_modes"],
                      .with_sensitivity = site.asks_for("sensitivity"),
                      .river = joined_river(site),
                      .place = site.place};
    LoadSource& load = inputs.load;
    const bool has_load = load.pool || load.dam || load.levee || !needs_flood(site);
    const std::optional<Distribution> crest = site.watch.clean() ? crest_of(site, load) : std::nullopt;
    load.crest = crest ? std::optional(crest->from_normal(0)) : std::nullopt;
    if (!inputs.is_overtopping_alone) {
        // Where the dam could not be read, any rating will do to check the modes by.
        const std::optional<Curve> stand_in = has_load ? std::nullopt : std::optional(Curve({0, 1}, {0, 1}));
        inputs.model =
            read_modes(site, stakes->consequences(), load.dam ? spillway_rating(load.dam->dam) : stand_in);
        warn_of_uncounted_overtopping(site, inputs.model, load);
        follow_varied_crest(site, inputs.model);
        if (site.river && site.watch.clean()) {
            site.river->adopt_modes(site.place, inputs.model);
        }
    } else if (site.watch.clean()) {
        inputs.model = read_single_mode(site, crest, stakes->consequences(), load);
    }
    // A study's own options may well be meant for other sites' modes.
    for (const Field& upgrade : site.field["upgrades"].items()) {
        if (const std::string mode = upgrade["mode"].text(); site.watch.clean() && !mode.empty()) {
            Names ids;
            std::ranges::transform(inputs.model.modes, std::back_inserter(ids),
                                   [](const FailureMode& each) { return std::string_view(each.id); });
            upgrade["mode"].choice(ids);
        }
    }
    return site.watch.clean() ? make_risk(std::move(inputs)) : nullptr;
}

}  // namespace freeboard::inline analyses
