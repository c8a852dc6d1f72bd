#include "study/plan_site.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "analyses/analysis_kind.hpp"
#include "analyses/site_kinds.hpp"
#include "fields/unused_keys.hpp"
#include "site/notes.hpp"

namespace freeboard {
namespace {

constexpr std::size_t max_variants = 100'000;

std::vector<AnalysisPointer> read_analyses(const Site& site, const std::string& site_kind) {
    if (!site.field["analyses"]) {
        site.field["analyses"].warn(codes.no_analysis, "is not given, so no analysis is run for this site");
    }
    Names names;
    std::vector<AnalysisPointer> analyses;
    for (const AnalysisKind& kind : analysis_kinds()) {
        names.push_back(kind.name);
        if (kind.always_runs) {
            analyses.push_back(kind.reader.read(site));
        }
    }
    std::set<std::string> seen;
    for (const Field& item : site.field["analyses"].items()) {
        const std::string name = item.choice(names);
        const auto kind = std::ranges::find(analysis_kinds(), name, &AnalysisKind::name);
        if (kind == analysis_kinds().end() || kind->always_runs || site_kind.empty()) {
            continue;
        }
        const std::string_view wanted = kind->reader.site_kind;
        // Asking twice for one with no work of its own does no harm.
        if (!seen.insert(name).second && (!wanted.empty() || kind->gives_sensitivity)) {
            item.error("repeats " + name);
        } else if (!wanted.empty() && wanted != site_kind) {
            item.error(fmt::format("is {}, which is for a {}, not a {}", name, wanted, site_kind));
        } else {
            analyses.push_back(kind->reader.read(site));
        }
    }
    std::erase(analyses, nullptr);
    return analyses;
}

}  // namespace

SitePlanner::SitePlanner(const Field& study, StudySettings settings, SharedPortfolio portfolio,
                         SharedBudget& budget)
    : settings_(std::move(settings)),
      portfolio_(std::move(portfolio)),
      budget_(budget),
      shared_axes_(read_vary(study["grid"]["vary"])) {}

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
            axis.field.warn(codes.input_unused,
                            "is not a number of this site, which is run without that axis");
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

    std::vector<SitePlan::Part> parts;
    const bool sound = watch.clean();
    SharedBudget::Cases spending;
    for (std::size_t number = 0; number < (sound ? variants : 1); ++number) {
        plan_variant(entry, sound ? axes : std::vector<VaryAxis>{}, number, parts, spending);
    }
    if (watch.clean()) {
        budget_.share_with(entry.field, fmt::format("the site \"{}\"", entry.id), spending);
    }
    const auto notes = std::make_shared<Notes>();
    for (const Warning& warning : std::span(context.warnings()).subspan(earlier_warnings)) {
        notes->add({Severity::warning, warning.code, warning.problem.message});
    }
    SitePlan plan{entry.id, "", {}};
    plan.add(notes);
    for (SitePlan::Part& part : parts) {
        plan.add(std::move(part.analysis), std::move(part.varied));
    }
    context.begin_site("");
    return plan;
}

void SitePlanner::plan_variant(const SiteEntry& entry, const std::vector<VaryAxis>& axes, std::size_t number,
                               std::vector<SitePlan::Part>& parts, SharedBudget::Cases& spending) {
    ReadContext& context = entry.field.context();
    const bool is_first = number == 0;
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
    try {
        const ErrorWatch watch(field);
        const std::string kind = read_site_kind(field);
        const std::unique_ptr<Site> site = read_site(field, kind, settings_, portfolio_);
        site->watch = watch;
        site->varied = axes;
        site->unvaried = entry.field;
        analyses = read_analyses(*site, kind);
        // The other combinations have the same keys. A site with no analysis has been told that none is used.
        if (is_first && watch.clean() && field["analyses"]) {
            field["id"].mark_used();
            warn_of_keys_unused_by_site(field);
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
    for (const auto& analysis : analyses) {
        for (const double rate : analysis->budgeted_rates()) {
            spending.insert({rate, {keys.begin(), keys.end()}});
        }
        parts.push_back({analysis, keys});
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
