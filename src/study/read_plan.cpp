#include <fmt/core.h>

#include <limits>

#include "study/decode.hpp"
#include "study/fingerprint.hpp"
#include "study/plan_site.hpp"

namespace freeboard {
namespace {

constexpr std::size_t max_items = 100'000'000;

}  // namespace

Plan read_plan(const std::string& path, InputFiles& files) {
    ReadContext context(files);
    const Field study = open_study_file(path, context);
    const StudySettings settings{
        study["seed"].whole_number(0, std::numeric_limits<std::uint64_t>::max()).value_or(1),
        read_sampling(study["sampling"], {}), read_grid(study["grid"])};
    Plan plan{
        study["study"].text(), decode_text(files.read(path), path), context.units, settings.seed, {}, {}, {}};
    SitePlanner planner(study, settings);
    const auto entries = list_sites(study);
    for (const auto& entry : entries) {
        plan.add(planner.plan(entry));
    }
    plan.varied = planner.finish();
    if (plan.item_count() > max_items) {
        study["grid"].error(
            fmt::format("makes {} work items, and the limit is {}", plan.item_count(), max_items));
    }
    context.throw_if_errors();

    Fingerprints fingerprints(*study.node(), files, plan.varied);
    for (std::size_t i = 0; i < entries.size(); ++i) {
        plan.sites[i].fingerprint = fingerprints.of_site(*entries[i].field.node());
    }
    plan.warnings = context.warnings();
    return plan;
}

}  // namespace freeboard
