#include "study/plan_site.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/notes.hpp"
#include "study/analysis_readers.hpp"

namespace freeboard {
namespace {

constexpr std::size_t max_variants = 100'000;

std::vector<AnalysisPointer> read_analyses(const Site& site) {
    Names names{"frequency", "sensitivity"};
    for (const auto& kind : analysis_kinds()) {
        names.push_back(kind.name);
    }
    if (!site.field["analyses"]) {
        site.field["analyses"].warn("is not given, so no analysis is run for this site");
    }
    std::vector<AnalysisPointer> analyses{read_frequency_table(site)};
    std::set<std::string> seen;
    for (const Field& item : site.field["analyses"].items()) {
        const std::string name = item.choice(names);
        const auto kind = std::ranges::find(analysis_kinds(), name, &AnalysisKind::name);
        if (kind == analysis_kinds().end() || site.kind.empty()) {
            continue;
        }
        if (!seen.insert(name).second) {
            item.error("repeats " + name);
        } else if (std::ranges::count(kind->site_kinds, site.kind) == 0) {
            item.error(fmt::format("is {}, which is for a {}, not a {}", name, join(kind->site_kinds, " or "),
                                   site.kind));
        } else if (auto analysis = kind->read(site)) {
            analyses.push_back(std::move(analysis));
        }
    }
    if (site.asks_for("sensitivity") &&
        (seen.empty() || (seen.size() == 1 && seen.contains("spillway_design")))) {
        site.field["analyses"].error(
            "has sensitivity, which needs an analysis to study, such as overtopping or levee_reliability");
    }
    return analyses;
}

void warn_of_overridden_axes(const Site& site, const std::vector<VaryAxis>& axes) {
    for (const VaryAxis& axis : axes) {
        if ((axis.path == "initial_level" || axis.path == "initial_level.mean") &&
            site.asks_for("overtopping") && !site.grid.initial_level.empty()) {
            axis.field.warn("has no effect on overtopping, whose starting levels are grid.initial_level");
        }
    }
}

}  // namespace

SitePlanner::SitePlanner(const Field& study, StudySettings settings, SharedBudget& budget)
    : settings_(std::move(settings)), budget_(budget), shared_axes_(read_vary(study["grid"]["vary"])) {}

SitePlan SitePlanner::plan(const SiteEntry& entry) {
    ReadContext& context = entry.field.context();
    context.begin_site(entry.id);
    const std::size_t earlier_warnings = context.warnings().size();
    const ErrorWatch watch(entry.field);
    auto axes = read_vary(entry.field["grid"]["vary"], shared_axes_);
    std::erase_if(axes, [&](const VaryAxis& axis) {
        if (!axis.values.empty() && with_value(entry.field.node(), axis.path, axis.values[0].node())) {
            return false;
        }
        if (entry.field["grid"]["vary"][axis.path]) {
            axis.field.error("is not the path of a number that the site gives");
        } else {
            axis.field.warn("is not a number of this site, which is run without that axis");
        }
        return true;
    });
    std::size_t variants = 1;
    for (const auto& axis : axes) {
        variants = std::min(variants * axis.values.size(), max_variants + 1);
    }
    if (variants > max_variants) {
        axes.front().field.error(
            fmt::format("and the other axes make more than the limit of {} combinations", max_variants));
    }

    const auto notes = std::make_shared<Notes>();
    SitePlan plan{entry.id, "", {{notes, {}}}};
    const bool sound = watch.clean();
    SharedBudget::Cases spending;
    for (std::size_t number = 0; number < (sound ? variants : 1); ++number) {
        plan_variant(entry, sound ? axes : std::vector<VaryAxis>{}, number, plan, spending);
    }
    if (watch.clean()) {
        budget_.share_with(entry.field, fmt::format("the site \"{}\"", entry.id), spending);
    }
    for (std::size_t i = earlier_warnings; i < context.warnings().size(); ++i) {
        notes->add(Severity::warning, context.warnings()[i].message);
    }
    context.begin_site("");
    return plan;
}

void SitePlanner::plan_variant(const SiteEntry& entry, const std::vector<VaryAxis>& axes, std::size_t number,
                               SitePlan& plan, SharedBudget::Cases& spending) {
    ReadContext& context = entry.field.context();
    NodePointer node = entry.field.node();
    std::vector<NodePointer> values(axes.size());
    for (std::size_t i = axes.size(); i-- > 0; number /= axes[i].values.size()) {
        values[i] = axes[i].values[number % axes[i].values.size()].node();
        const NodePointer changed = with_value(node, axes[i].path, values[i]);
        if (!changed) {
            axes[i].field.error("overlaps another axis");
            return;
        }
        node = changed;
        context.readings.try_emplace(values[i].get());
    }
    const Field field(node, "", context);
    std::vector<AnalysisPointer> analyses;
    std::vector<double> upgrade_rates;
    try {
        const Site site = read_site(field, settings_);
        analyses = read_analyses(site);
        warn_of_overridden_axes(site, axes);
        if (site.asks_for("annual") && !site.upgrades.empty()) {
            upgrade_rates = site.grid.interest_rate;
        }
    } catch (const NumericalError& failure) {
        field.error(std::string("cannot be set up: ") + failure.what());
    }

    VariedValues keys;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        // A bare number is kept as written. One with a unit is put into the study's units.
        const auto& [quantity, in_si] = context.readings[values[i].get()];
        const auto bare = parse_number(values[i]->text);
        keys.emplace_back(axes[i].path, bare ? *bare : from_si(in_si, quantity, context.units));
        if (std::ranges::count(columns_, axes[i].path, &VariedColumn::path) == 0) {
            columns_.push_back({axes[i].path, quantity == Quantity::number
                                                  ? "as in the study"
                                                  : std::string(default_unit(quantity, context.units).name)});
        }
    }
    for (const double rate : upgrade_rates) {
        spending.insert({rate, {keys.begin(), keys.end()}});
    }
    for (const auto& analysis : analyses) {
        plan.parts.push_back({analysis, keys});
    }
}

std::vector<VariedColumn> SitePlanner::finish() {
    for (const auto& axis : shared_axes_) {
        if (std::ranges::count(columns_, axis.path, &VariedColumn::path) == 0 &&
            axis.field.context().error_count() == 0) {
            axis.field.error("is not the path of a number that any site gives");
        }
    }
    return columns_;
}

}  // namespace freeboard
