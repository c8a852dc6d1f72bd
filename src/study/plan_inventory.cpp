#include "study/plan_inventory.hpp"

#include <fmt/core.h>

#include "analyses/analysis_kind.hpp"
#include "fields/read_table.hpp"
#include "inventory/screened_dam.hpp"
#include "site/notes.hpp"

namespace freeboard {

/// What is done to every row.
struct InventoryWork {
    ScreeningSettings settings;
    std::vector<const AnalysisKind*> analyses;
};

namespace {

const Field& checked(const Field& inventory) {
    inventory.has_only(
        with_table_keys({"file", "format", "columns", "units", "filter", "analyses", "grid", "sampling",
                         "region", "regions", "region_column", "floods", "time_to_peak"}));
    return inventory;
}

InventoryWork read_work(const Field& inventory, const StudySettings& study,
                        std::shared_ptr<const Portfolio> portfolio) {
    InventoryWork work{read_screening(inventory, study, std::move(portfolio)), {}};
    Names choices;
    for (const AnalysisKind& kind : analysis_kinds()) {
        if (kind.screen == nullptr) {
            continue;
        }
        if (!kind.always_runs) {
            choices.push_back(kind.name);
        }
        if (kind.always_runs || Site::lists_analysis(inventory, kind.name)) {
            work.analyses.push_back(&kind);
        }
    }
    for (const Field& item : inventory.required("analyses").items()) {
        item.choice(choices);
    }
    for (const AnalysisKind* kind : work.analyses) {
        if (kind->check_inventory != nullptr) {
            kind->check_inventory(inventory, work.settings);
        }
    }
    return work;
}

Diagnostic skip(Hazard hazard, const std::string& gaps) {
    return {Severity::skipped, hazard == Hazard::high ? codes.high_hazard_dam_skipped : codes.dam_skipped,
            fmt::format("this {}-hazard dam cannot be screened: {}", name_of(hazard), gaps)};
}

}  // namespace

InventoryPlanner::InventoryPlanner(const Field& inventory, const StudySettings& settings,
                                   std::shared_ptr<const Portfolio> portfolio, SharedBudget& budget)
    : field_(checked(inventory)),
      seed_(settings.seed),
      rows_(read_inventory_rows(inventory)),
      floods_(inventory),
      work_(std::make_shared<InventoryWork>(read_work(inventory, settings, std::move(portfolio)))) {
    if (!work_->settings.portfolio->upgrades.empty()) {
        SharedBudget::Cases cases;
        for (const double rate : work_->settings.grid.interest_rate()) {
            cases.insert({rate, {}});
        }
        budget.share_with(inventory, "the inventory", cases);
    }
    floods_.warn_of_unmatched(inventory["floods"], rows_, static_cast<bool>(inventory["filter"]));
}

SitePlan InventoryPlanner::plan(InventoryRow row, Consumed& consumed) const {
    consumed.add(row.consumed);
    std::string gaps =
        row.unreadable.empty() ? screening_gaps(row.numbers, floods_.needs_area(row)) : row.unreadable;
    const auto flood = gaps.empty() ? floods_.flood_for(row, consumed) : std::nullopt;
    if (gaps.empty() && !flood) {
        gaps = fmt::format("no flood, since its region \"{}\" is not given and the joined floods lack its id",
                           row.region);
    }
    SitePlan site{row.id, "", {}};
    if (!gaps.empty() || row.warning) {
        const auto notes = std::make_shared<Notes>();
        notes->add(gaps.empty() ? *row.warning : skip(row.identity.hazard, gaps));
        site.add(notes);
    }
    if (flood) {
        site.add(make_analysis(
            1, [numbers = row.numbers, identity = row.identity, flood = *flood, work = work_,
                stream = RandomStream(seed_).branch(row.id)](std::size_t /*item*/, Results& results) {
                const ScreenedDam dam{numbers, identity, flood, work->settings, stream};
                for (const AnalysisKind* kind : work->analyses) {
                    kind->screen(dam, results);
                }
            }));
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
        add("hazard", std::string(name_of(row.identity.hazard)));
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
