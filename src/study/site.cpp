#include "study/site.hpp"

#include <fmt/core.h>

#include "study/read_dam.hpp"
#include "study/read_frequency.hpp"
#include "study/read_wind.hpp"

namespace freeboard {
namespace {

constexpr std::uint64_t max_samples = 100'000'000;

Names keys_of(std::string_view kind) {
    Names keys{"id", "name", "kind", "analyses", "grid", "sampling"};
    const auto add = [&](std::string_view owner, const Names& more) {
        if (kind == owner || kind.empty()) {
            keys.insert(keys.end(), more.begin(), more.end());
        }
    };
    add("dam", {"bed_level", "crest_level", "reservoir", "spillways", "initial_level", "flood", "hydrographs",
                "routing", "wind", "season"});
    return keys;
}

}  // namespace

void Site::require(const Names& keys, std::string_view analysis) const {
    for (const auto key : keys) {
        if (!field[key]) {
            field[key].error(fmt::format("is missing, and {} needs it", analysis));
        }
    }
}

void Site::require_axis(bool given, std::string_view axis, std::string_view analysis) const {
    // An axis may be empty because of an error that has been reported already.
    if (!given && !grid.has_errors) {
        field["analyses"].error(fmt::format("has {}, which needs grid.{}", analysis, axis));
    }
}

Sampling read_sampling(const Field& field, Sampling inherited) {
    field.has_only({"method", "samples", "target_cv"});
    if (const std::string method = field["method"].choice({"mc", "lhs", "sobol"}); !method.empty()) {
        inherited.method = method == "mc" ? SamplingMethod::mc
                                          : (method == "lhs" ? SamplingMethod::lhs : SamplingMethod::sobol);
    }
    inherited.samples = field["samples"].whole_number(2, max_samples).value_or(inherited.samples);
    inherited.target_cv = field["target_cv"]
                              .optional_number(Quantity::number, Range::open_fraction)
                              .value_or(inherited.target_cv);
    return inherited;
}

std::string read_site_kind(const Field& field) {
    std::string kind = field.required("kind").choice({"dam"});
    field.has_only(keys_of(kind));
    return kind;
}

Site read_site(const Field& field, const StudySettings& settings) {
    const RandomStream stream = RandomStream(settings.seed).branch(field.context().site);
    Site site{field,
              ErrorWatch(field),
              read_site_kind(field),
              read_grid(field["grid"], settings.grid),
              read_sampling(field["sampling"], settings.sampling),
              stream,
              read_frequency(field["flood"], Quantity::flow, stream),
              read_wind(field["wind"], stream),
              read_random_input(field["initial_level"], Quantity::length),
              read_dam(field)};
    field["name"].text();
    return site;
}

}  // namespace freeboard
