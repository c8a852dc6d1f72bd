#include "sites/levee/read_levee.hpp"

#include "floods/wind/read_wind.hpp"
#include "input/yaml/read_random.hpp"
#include "math/reliability/moment_methods.hpp"

namespace freeboard::inline sites {
namespace {

void check_wind(const Field& field, const Wind& wind, const Levee& levee) {
    note_coincident_wind(field, wind);
    if (levee.waterway.sections.empty() && !levee.waterway.bed_level && !field["mean_depth"]) {
        field["mean_depth"].error("is missing, and without it or bed_level a rating gives no depth");
    }
}

}  // namespace

CapacityLaw read_capacity(const Field& field) {
    CapacityLaw law;
    if (field.has_only({"distribution", "cv", "moments"})) {
        law.family = field.required("distribution").choice({"normal", "lognormal", "gumbel"});
        law.moments = field["moments"] ? field["moments"].choice(moment_method_names()) : law.moments;
        law.cv = field["cv"].optional_number(Quantity::number, Range::non_negative).value_or(0);
    }
    return law;
}

Levee read_levee(const Field& site, const std::optional<Wind>& wind) {
    Levee levee;
    levee.waterway = read_waterway(site);

    if (wind) {
        check_wind(site["wind"], *wind, levee);
    }
    if (site["top_level"]) {
        levee.top_level = read_random(site["top_level"], Quantity::length);
        const auto& sections = levee.waterway.sections;
        const double bed = sections.size() == 1 && sections[0].geometry
                               ? sections[0].geometry->bed_level()
                               : levee.waterway.bed_level.value_or(-infinity);
        if (levee.top_level->from_normal(0) <= bed) {
            site["top_level"].error("must be above the bed");
        }
    }
    return levee;
}

}  // namespace freeboard::inline sites
