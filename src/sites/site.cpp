#include "sites/site.hpp"

#include <fmt/core.h>

#include "floods/wind/read_wind.hpp"
#include "floods/yearly/read_flood.hpp"
#include "sites/read_correlations.hpp"

namespace freeboard::inline sites {
namespace {

constexpr std::uint64_t max_samples = 100'000'000;

}  // namespace

void Site::require(const Names& keys, std::string_view analysis) const {
    for (const auto key : keys) {
        // Rain brings its own hydrographs.
        if (!field[key] && !(key == "hydrographs" && field["flood"]["rainfall"])) {
            field[key].error(fmt::format("is missing, and {} needs it", analysis));
        }
    }
}

void Site::require_axis(bool given, std::string_view axis, std::string_view analysis) const {
    // An axis may be empty because of an error that has been reported already.
    if (!given && !grid.has_errors) {
        field["grid"][axis].error(fmt::format("is missing, and {} needs it", analysis));
    }
}

Sampling read_sampling(const Field& field, Sampling inherited) {
    field.has_only({"method", "samples", "target_cv"});
    inherited.method =
        sampling_method(field["method"].choice({"mc", "lhs", "sobol"})).value_or(inherited.method);
    inherited.samples = field["samples"].whole_number(2, max_samples).value_or(inherited.samples);
    inherited.target_cv = field["target_cv"]
                              .optional_number(Quantity::number, Range::open_fraction)
                              .value_or(inherited.target_cv);
    return inherited;
}

Site::Site(const Field& site, const StudySettings& settings)
    : id(site.context().site),
      field(site),
      watch(site),
      grid(read_grid(site["grid"], settings.grid)),
      sampling(read_sampling(site["sampling"], settings.sampling)),
      stream(RandomStream(settings.seed).branch(site.context().site)),
      flood(site.part([&] { return read_flood(site, stream); })),
      wind(site.part([&] { return read_wind(site["wind"], stream); })),
      correlations(site.part([&] { return read_correlations(site["correlations"]); })),
      identity(read_identity(site)) {}

ComponentSite::ComponentSite(const Field& site, const StudySettings& settings)
    : Site(site, settings),
      load(site.part([&] { return read_random(site["load"], Quantity::number); })),
      resistance(site.part([&] { return read_random(site["resistance"], Quantity::number); })) {}

}  // namespace freeboard::inline sites
