#include "study/plan_inventory.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>

#include "analysis/notes.hpp"
#include "fields/read_table.hpp"

namespace freeboard {
namespace {

const Field& checked(const Field& inventory) {
    inventory.has_only(
        with_table_keys({"file", "format", "columns", "units", "filter", "analyses", "grid", "sampling",
                         "region", "regions", "region_column", "floods", "time_to_peak"}));
    return inventory;
}

/// Everything of a row that its results depend on.
std::string description(const InventoryRow& row, const std::optional<ScreeningFlood>& flood) {
    const DamIdentity& dam = row.identity;
    std::string text =
        fmt::format("{}\n{}\n{}\n{}\n{}\n{} {} {}", row.id, dam.name, dam.assumed, row.unreadable,
                    row.warning, static_cast<int>(dam.hazard), dam.latitude, dam.longitude);
    for (const double number :
         std::bit_cast<std::array<double, sizeof(InventoryNumbers) / sizeof(double)>>(row.numbers)) {
        text += fmt::format(" {}", number);
    }
    for (int z = -2; flood && z <= 4; z += 2) {
        text += fmt::format(" {}", flood->distribution.from_normal(z));
    }
    return text;
}

}  // namespace

InventoryPlanner::InventoryPlanner(const Field& inventory, const StudySettings& settings,
                                   SharedBudget& budget)
    : field_(checked(inventory)),
      seed_(settings.seed),
      rows_(read_inventory_rows(inventory)),
      floods_(inventory),
      settings_(std::make_shared<ScreeningSettings>()) {
    for (const Field& item : inventory.required("analyses").items()) {
        const std::string name = item.choice({"overtopping", "annual"});
        settings_->overtopping = settings_->overtopping || name == "overtopping";
        settings_->annual = settings_->annual || name == "annual";
    }
    const Grid grid = read_grid(inventory["grid"], settings.grid);
    settings_->return_periods = grid.return_period;
    settings_->level_offsets =
        grid.initial_level_offset.empty() ? std::vector{0.0} : grid.initial_level_offset;
    settings_->interest_rates = grid.interest_rate;
    settings_->sampling = read_sampling(inventory["sampling"], settings.sampling);
    settings_->portfolio = settings.portfolio;
    if (settings_->overtopping && !grid.has_errors &&
        (grid.return_period.empty() || !grid.initial_level.empty())) {
        inventory["analyses"].error(
            grid.return_period.empty()
                ? "has overtopping, which needs grid.return_period"
                : "has overtopping, and an inventory's dams share no datum; use grid.initial_level_offset");
    }
    if (!settings.portfolio->upgrades.empty() && !grid.has_errors &&
        (!settings_->annual || grid.interest_rate.empty())) {
        inventory["analyses"].error(
            "must have annual, and the grid an interest_rate, for upgrades to be weighed");
    }
    if (!settings.portfolio->upgrades.empty()) {
        SharedBudget::Cases cases;
        for (const double rate : grid.interest_rate) {
            cases.insert({rate, {}});
        }
        budget.share_with(inventory, "the inventory", cases);
    }
    floods_.warn_of_unmatched(inventory["floods"], rows_, static_cast<bool>(inventory["filter"]));
    if (inventory["grid"]["vary"]) {
        inventory["grid"]["vary"].error("is for sites, and does not apply to an inventory's rows");
    }
    if (settings_->overtopping && !grid.wind_periods().empty()) {
        inventory.warn("has no wind, so its dams have overtopping rows for no wind only");
    }
    if (const Field time = inventory["time_to_peak"]; time.has_only({"coefficient", "exponent"})) {
        settings_->time_coefficient =
            time.required("coefficient").number(Quantity::time, Range::positive) / seconds_per_hour;
        settings_->time_exponent = time.required("exponent").number(Quantity::number, Range::fraction);
    }
}

SitePlan InventoryPlanner::plan(InventoryRow row) const {
    std::string gaps =
        row.unreadable.empty() ? screening_gaps(row.numbers, floods_.needs_area(row)) : row.unreadable;
    const auto flood = gaps.empty() ? floods_.flood_for(row) : std::nullopt;
    if (gaps.empty() && !flood) {
        gaps = fmt::format("no flood, since its region \"{}\" is not given and the joined floods lack its id",
                           row.region);
    }
    SitePlan site{row.id, description(row, flood), {}};
    if (!gaps.empty() || !row.warning.empty()) {
        const auto notes = std::make_shared<Notes>();
        if (!gaps.empty()) {
            notes->add(Severity::skipped,
                       fmt::format("this {}-hazard dam cannot be screened: {}",
                                   hazard_names()[static_cast<std::size_t>(row.identity.hazard)], gaps));
        } else {
            notes->add(Severity::warning, row.warning);
        }
        site.parts.push_back({notes, {}});
    }
    if (flood) {
        site.parts.push_back(
            {make_screening(row.numbers, row.identity, *flood, settings_, RandomStream(seed_).branch(row.id)),
             {}});
    }
    return site;
}

SiteEntry InventoryPlanner::completed(const SiteEntry& site, const InventoryRow& row) const {
    Node known{Node::Kind::map, field_.node()->file, field_.node()->line, {}, {}, {}};
    const auto add = [&](const char* key, const std::string& text) {
        if (!text.empty() && text != "nan" && text != "nan m") {
            known.entries.push_back({key, known.line, scalar_at(known, text)});
        }
    };
    add("name", row.identity.name);
    if (row.identity.hazard != Hazard::undetermined) {
        add("hazard", std::string(hazard_names()[static_cast<std::size_t>(row.identity.hazard)]));
    }
    add("latitude", fmt::format("{}", row.identity.latitude));
    add("longitude", fmt::format("{}", row.identity.longitude));
    add("dam_length", fmt::format("{} m", row.numbers.dam_length));
    // What is known of this dam comes before the defaults, and what is only usual after them.
    const NodePointer stated = with_defaults(*with_defaults(*site.own, known), *site.field.node());
    known.entries.clear();
    add("kind", "dam");
    for (const char* key : {"analyses", "grid", "sampling"}) {
        if (field_[key]) {
            known.entries.push_back({key, known.line, field_[key].node()});
        }
    }
    return {site.id, Field(with_defaults(*stated, known), "", field_.context()), site.own};
}

}  // namespace freeboard
