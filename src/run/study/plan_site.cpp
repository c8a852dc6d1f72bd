#include "run/study/plan_site.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "analyses/analysis_kind.hpp"
#include "analyses/site_kinds.hpp"
#include "input/yaml/unused_keys.hpp"
#include "risk/river/links.hpp"
#include "sites/notes.hpp"

namespace freeboard::inline run {
namespace {

std::vector<AnalysisPointer> read_analyses(const Site& site, const std::string& site_kind) {
    if (!site.field["analyses"] && !site.is_on_river) {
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

std::vector<SitePlan> SitePlanner::plan(const std::vector<SiteEntry>& entries) {
    ReadContext& context = entries.front().field.context();
    context.begin_site(entries.front().id);
    const std::size_t earlier_warnings = context.warnings().size();
    const ErrorWatch watch(entries.front().field);
    const Variants variants(entries, shared_axes_);

    std::vector<std::vector<SitePlan::Part>> parts(entries.size());
    std::vector<SharedBudget::Cases> spending(entries.size());
    for (std::size_t number = 0; number < variants.count(); ++number) {
        const auto variant = variants.variant(number);
        if (!variant) {
            continue;
        }
        const auto analyses = read_variant(entries, variants, variant->fields, number == 0);
        for (std::size_t site = 0; site < entries.size(); ++site) {
            const VariedValues keys = variants.keys(*variant, site, columns_);
            for (const AnalysisPointer& analysis : analyses[site]) {
                for (const double rate : analysis->budgeted_rates()) {
                    spending[site].insert({rate, {keys.begin(), keys.end()}});
                }
                parts[site].push_back({analysis, keys});
            }
        }
    }

    std::vector<SitePlan> plans;
    for (std::size_t site = 0; site < entries.size(); ++site) {
        const SiteEntry& entry = entries[site];
        context.site = entry.id;
        if (watch.clean()) {
            budget_.share_with(entry.field, fmt::format("the site \"{}\"", entry.id), spending[site]);
        }
        const auto notes = std::make_shared<Notes>();
        for (const Warning& warning : std::span(context.warnings()).subspan(earlier_warnings)) {
            if (entries.size() == 1 || warning.problem.site == entry.id) {
                notes->add({Severity::warning, warning.code, warning.problem.message});
            }
        }
        SitePlan& plan = plans.emplace_back(SitePlan{entry.id, "", {}});
        plan.add(notes);
        for (SitePlan::Part& part : parts[site]) {
            plan.add(std::move(part.analysis), std::move(part.varied));
        }
    }
    context.begin_site("");
    return plans;
}

std::vector<std::vector<AnalysisPointer>> SitePlanner::read_variant(const std::vector<SiteEntry>& entries,
                                                                    const Variants& variants,
                                                                    const std::vector<Field>& fields,
                                                                    bool is_first) {
    ReadContext& context = fields.front().context();
    const ErrorWatch watch(fields.front());
    std::vector<std::vector<AnalysisPointer>> analyses(fields.size());
    std::size_t current = 0;
    const auto for_each_site = [&](const auto& read) {
        for (current = 0; current < fields.size(); ++current) {
            context.site = entries[current].id;
            read(fields[current]);
        }
        current = 0;
    };
    try {
        std::vector<std::string> kinds;
        std::vector<std::unique_ptr<Site>> sites;
        for_each_site([&](const Field& field) {
            kinds.push_back(read_site_kind(field));
            Site& site = *sites.emplace_back(read_site(field, kinds.back(), settings_, portfolio_));
            site.watch = watch;
            site.varied = variants.axes_of(current);
            site.unvaried = entries[current].field;
        });
        if (fields.size() > 1 || is_on_river(fields.front())) {
            join_sites(sites);
        }
        for_each_site([&](const Field& /*field*/) {
            analyses[current] = read_analyses(*sites[current], kinds[current]);
        });
        for_each_site([&](const Field& field) {
            // The other combinations have the same keys. A site with no analysis has been told that none is
            // used.
            if (is_first && watch.clean() && (field["analyses"] || sites[current]->is_on_river)) {
                field["id"].mark_used();
                warn_of_keys_unused_by_site(field);
            }
        });
    } catch (const NumericalError& failure) {
        context.site = entries[current].id;
        fields[current].error(std::string("cannot be set up: ") + failure.what());
    }
    return analyses;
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

}  // namespace freeboard::inline run
