#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "analysis/notes.hpp"
#include "study/analysis_readers.hpp"
#include "study/decode.hpp"
#include "study/fingerprint.hpp"
#include "study/plan.hpp"
#include "study/study_file.hpp"

namespace freeboard {
namespace {

constexpr std::size_t max_items = 100'000'000;

std::vector<AnalysisPointer> read_analyses(const Site& site, Notes& notes) {
    Names names{"frequency"};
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
        } else if (kind->read == nullptr) {
            notes.add(Severity::skipped, fmt::format("this version cannot run the {} analysis", name));
        } else if (auto analysis = kind->read(site)) {
            analyses.push_back(std::move(analysis));
        }
    }
    return analyses;
}

SitePlan plan_site(const SiteEntry& entry, const StudySettings& settings, Fingerprints& fingerprints) {
    ReadContext& context = entry.field.context();
    context.site = entry.id;
    const std::size_t earlier_warnings = context.warnings().size();
    const auto notes = std::make_shared<Notes>();
    auto analyses = read_analyses(read_site(entry.field, settings), *notes);
    for (std::size_t i = earlier_warnings; i < context.warnings().size(); ++i) {
        notes->add(Severity::warning, context.warnings()[i].message);
    }
    analyses.insert(analyses.begin(), notes);
    context.site.clear();

    SitePlan site{entry.id, fingerprints.of_site(*entry.field.node()), std::move(analyses)};
    for (const auto& analysis : site.analyses) {
        site.item_count += analysis->item_count();
    }
    return site;
}

}  // namespace

Plan read_plan(const std::string& path, InputFiles& files) {
    ReadContext context(files);
    const Field study = open_study_file(path, context);
    const StudySettings settings{
        study["seed"].whole_number(0, std::numeric_limits<std::uint64_t>::max()).value_or(1),
        read_sampling(study["sampling"], {}), read_grid(study["grid"])};
    Plan plan{
        study["study"].text(), decode_text(files.read(path), path), context.units, settings.seed, {}, {}};
    const auto entries = list_sites(study);
    Fingerprints fingerprints(*study.node(), files);
    for (const auto& entry : entries) {
        SitePlan site = plan_site(entry, settings, fingerprints);
        site.first_item = plan.item_count();
        plan.sites.push_back(std::move(site));
    }
    if (plan.item_count() > max_items) {
        study["grid"].error(
            fmt::format("makes {} work items, and the limit is {}", plan.item_count(), max_items));
    }
    context.throw_if_errors();
    plan.warnings = context.warnings();
    return plan;
}

}  // namespace freeboard
