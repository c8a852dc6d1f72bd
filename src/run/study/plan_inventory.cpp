#include "run/study/plan_inventory.hpp"

#include <fmt/core.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyses/analysis_kind.hpp"
#include "analyses/site_kinds.hpp"
#include "sites/dam/dam_site.hpp"
#include "sites/inventory/across_rows.hpp"
#include "sites/inventory/inventory_table.hpp"
#include "sites/notes.hpp"
#include "sites/screening/screened_dam.hpp"

namespace freeboard::inline run {

/// The rows and what is done to each. The work items share it.
struct InventoryWork {
    InventoryFloods floods;
    ScreeningSettings settings;
    std::uint64_t seed;
    std::vector<const AnalysisKind*> analyses = {};
    std::shared_ptr<const PackedInventory> rows = {};
};

namespace {

Names screening_analyses() {
    Names names;
    for (const AnalysisKind& kind : analysis_kinds()) {
        if (kind.screen != nullptr && !kind.always_runs) {
            names.push_back(kind.name);
        }
    }
    return names;
}

constexpr Key inventory_keys[]{
    keys_of(inventory_table_keys),
    {"analyses", "What to run", takes::several(takes::one_of(screening_analyses)), Need::required},
    the_key(grid_key),
    the_key(sampling_key),
    keys_of(inventory_flood_keys),
    the_key(calibration_key),
    the_key(time_to_peak_key),
};

InventoryWork read_work(const Field& inventory, const Field& defaults, const StudySettings& study) {
    InventoryWork work{InventoryFloods(inventory), read_screening(inventory, defaults, study), study.seed};
    for (const AnalysisKind& kind : analysis_kinds()) {
        if (kind.screen == nullptr) {
            continue;
        }
        if (!kind.always_runs && !asks_for(inventory, kind.name)) {
            continue;
        }
        if (kind.check_inventory != nullptr) {
            kind.check_inventory(inventory, work.settings);
        }
        if (kind.serves == nullptr || kind.serves(inventory)) {
            work.analyses.push_back(&kind);
        }
    }
    for (const Field& item : inventory.required("analyses").items()) {
        item.choice(inventory_keys);
    }
    if (!work.settings.calibration && work.floods.atlas() == nullptr &&
        inventory.count_of({"atlas", "region", "regions", "floods"}) == 0) {
        inventory.error("needs atlas, region, regions or floods");
    }
    return work;
}

/// A row gives its own structure and flood, so defaults for those could serve only sites.
void refuse_idle_defaults(const Field& defaults) {
    defaults.has_only(site_keys(DamSite::kind));
    for (const char* key : {"bed_level", "crest_level", "reservoir", "spillways", "crest_overflow",
                            "initial_level", "season", "flood", "hydrographs", "routing", "breach"}) {
        if (defaults[key]) {
            defaults[key].error(
                "would serve no dam, since the study has no sites and the inventory's rows give their own; "
                "remove it");
        }
    }
}

void share_budget(const Field& inventory, const ScreeningSettings& settings, SharedBudget& budget) {
    if (!settings.defaults.model.upgrades.empty()) {
        SharedBudget::Cases cases;
        for (const double rate : settings.grid.interest_rate()) {
            cases.insert({rate, {}});
        }
        budget.share_with(inventory, "the inventory", cases);
    }
}

}  // namespace

constexpr Key inventory_key{"inventory", "Many dams, screened from a few numbers each",
                            takes::block(inventory_keys)};

InventoryPlanner::InventoryPlanner(const Field& study, bool stands_alone, const StudySettings& settings,
                                   SharedBudget& budget, std::shared_ptr<const PackedInventory> known_rows)
    : field_(study["inventory"]) {
    const Field& inventory = field_;
    Consumed consumed;
    const Logging logging(inventory.context().files, &consumed);
    inventory.has_only(inventory_keys);
    auto rows = known_rows ? InventoryRows{} : read_inventory_rows(inventory);
    InventoryWork work = read_work(inventory, study["defaults"], settings);
    if (stands_alone) {
        refuse_idle_defaults(study["defaults"]);
    }
    share_budget(inventory, work.settings, budget);
    work.rows = std::move(known_rows);
    if (!work.rows) {
        check_across_rows(rows);
        work.floods.warn_of_unmatched(inventory["floods"], rows, static_cast<bool>(inventory["filter"]));
        work.rows = std::make_shared<const PackedInventory>(std::move(rows), consumed.digest());
    }
    work_ = std::make_shared<InventoryWork>(std::move(work));
}

const std::shared_ptr<const PackedInventory>& InventoryPlanner::rows() const {
    return work_->rows;
}

std::optional<Diagnostic> InventoryPlanner::skip_of(std::size_t index) const {
    return reason_to_skip(work_->rows->row(index), work_->floods, work_->settings);
}

SitePlan InventoryPlanner::plan(std::size_t index, Consumed& consumed) const {
    const InventoryRow row = work_->rows->row(index);
    consumed.add(work_->rows->digest());
    consumed.add(row.consumed);
    log_findings(row.findings, consumed);
    work_->floods.log_row_for(row, consumed);
    SitePlan site{row.id, "", {}};
    const std::optional<Diagnostic> skip = reason_to_skip(row, work_->floods, work_->settings);
    if (skip || !row.warnings.empty()) {
        const auto notes = std::make_shared<Notes>();
        for (const Diagnostic& note : skip ? std::vector{*skip} : row.warnings) {
            notes->add(note);
        }
        site.add(notes);
    }
    if (!skip) {
        site.add(make_analysis(1, [index, work = work_](std::size_t /*item*/, Results& results) {
            const ScreenedDam dam = screened_dam(work->rows->row(index), work->floods, work->settings,
                                                 RandomStream(work->seed).branch(work->rows->id(index)));
            for (const AnalysisKind* kind : work->analyses) {
                kind->screen(dam, results);
            }
        }));
    } else if (!row.findings.main_dam.empty()) {
        site.add(make_analysis(1, [note = *skip](std::size_t /*item*/, Results& results) {
            results.add(DataCheckRow{.code = note.code.name,
                                     .attribute = "id",
                                     .message = note.message,
                                     .priority = 0.0,
                                     .unit = "1"});
        }));
    }
    return site;
}

SiteEntry InventoryPlanner::completed(const SiteEntry& site, std::size_t index) const {
    const InventoryRow row = work_->rows->row(index);
    Node known{Node::Kind::map, field_.node()->file, field_.node()->line, {}, {}, {}};
    const auto add = [&](const char* key, const std::string& text) {
        if (!text.empty() && text != "nan" && text != "nan m") {
            known.entries.push_back({key, known.line, scalar_at(known, text)});
        }
    };
    add("name", row.identity.name);
    add("state", row.identity.state);
    if (row.identity.hazard != Hazard::undetermined) {
        add("hazard", std::string(name_of(row.identity.hazard)));
    }
    if (row.traits.concrete) {
        add("dam_type", "gravity");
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

}  // namespace freeboard::inline run
