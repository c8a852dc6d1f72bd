#include <fmt/core.h>

#include <limits>
#include <map>

#include "analysis/ranking.hpp"
#include "analysis/upgrade_choice.hpp"
#include "study/fingerprint.hpp"
#include "study/plan_inventory.hpp"
#include "study/plan_site.hpp"
#include "study/read_portfolio.hpp"
#include "tables/decode.hpp"

namespace freeboard {
namespace {

constexpr std::size_t max_items = 100'000'000;

/// The inventory's rows in order, each replaced by the site of its id if there is one; then the other sites.
void add_sites(const Field& study, const StudySettings& settings, Plan& plan) {
    ReadContext& context = study.context();
    SharedBudget budget(settings.portfolio->budget);
    SitePlanner planner(study, settings, budget);
    Fingerprints fingerprints(*study.node(), context.files);
    const auto entries = list_sites(study);
    std::map<std::string, const SiteEntry*> unplanned;
    for (const auto& entry : entries) {
        unplanned.emplace(entry.id, &entry);
    }
    const auto add = [&](const SiteEntry& entry) {
        SitePlan site = planner.plan(entry);
        site.fingerprint = fingerprints.of_site(*entry.field.node());
        plan.add(std::move(site));
    };

    if (study["inventory"]) {
        const InventoryPlanner inventory(study["inventory"], settings, budget);
        const bool sound = context.error_count() == 0;
        for (const InventoryRow& row : inventory.rows()) {
            if (const auto replacement = unplanned.extract(row.id)) {
                add(inventory.completed(*replacement.mapped(), row));
            } else if (sound) {
                SitePlan site = inventory.plan(row);
                site.fingerprint = fingerprints.of_inventory_row(site.fingerprint);
                plan.add(std::move(site));
            }
        }
        if (study["grid"]["vary"]) {
            study["grid"]["vary"].warn("does not apply to the inventory's rows");
        }
    }
    for (const auto& entry : entries) {
        if (unplanned.contains(entry.id)) {
            add(entry);
        }
    }
    plan.varied = planner.finish();
    for (SitePlan& site : plan.sites) {
        site.fingerprint = with_varied_columns(site.fingerprint, plan.varied);
    }
}

}  // namespace

Plan read_plan(const std::string& path, InputFiles& files) {
    ReadContext context(files);
    const Field study = open_study_file(path, context);
    const StudySettings settings{
        study["seed"].whole_number(0, std::numeric_limits<std::uint64_t>::max()).value_or(1),
        read_sampling(study["sampling"], {}), read_grid(study["grid"]),
        std::make_shared<Portfolio>(read_portfolio(study))};
    Plan plan{
        study["study"].text(), decode_text(files.read(path), path), context.units, settings.seed, {}, {}, {}};
    add_sites(study, settings, plan);
    if (plan.item_count() > max_items) {
        study["grid"].error(
            fmt::format("makes {} work items, and the limit is {}", plan.item_count(), max_items));
    }
    context.throw_if_errors();
    plan.warnings = context.warnings();
    plan.finishers = {
        {"ranking", [portfolio = settings.portfolio](Table& table) { rank_dams(table, *portfolio); }},
        {"upgrades", [portfolio = settings.portfolio](Table& table) { choose_upgrades(table, *portfolio); }}};
    return plan;
}

}  // namespace freeboard
