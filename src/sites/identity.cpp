#include "sites/identity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

namespace freeboard::inline sites {

namespace {

DamType read_dam_type(const Field& field) {
    const Names names{"embankment", "gravity", "arch"};
    const auto found = std::ranges::find(names, field.choice(names));
    return found == names.end() ? DamType::embankment : static_cast<DamType>(found - names.begin());
}

}  // namespace

std::optional<Hazard> parse_hazard(std::string_view text) {
    const std::string word = lower_case(trim(text));
    for (std::size_t i = 0; i < hazard_names().size(); ++i) {
        if (word == hazard_names()[i] || word == hazard_names()[i].substr(0, 1)) {
            return static_cast<Hazard>(i);
        }
    }
    return word.empty() || word == "unknown" || word == "not available" || word == "n" || word == "na" ||
                   word == "n/a"
               ? std::optional(Hazard::undetermined)
               : std::nullopt;
}

DamIdentity read_identity(const Field& site) {
    const auto hazard = parse_hazard(site["hazard"].text());
    if (!hazard) {
        site["hazard"].choice(hazard_names());
    }
    const auto degrees = [&](const char* key, double most, char positive, char negative) {
        const auto given =
            site[key].is_scalar() ? parse_degrees(site[key].text(), positive, negative) : std::nullopt;
        const bool has_point = given && !parse_number(site[key].text());
        const double value = has_point ? *given : site[key].number(Quantity::number);
        if (std::abs(value) > most) {
            site[key].error(fmt::format("must be from -{0} to {0}", most));
        }
        return value;
    };
    return {site["name"] ? site["name"].text() : site.context().site,
            hazard.value_or(Hazard::undetermined),
            degrees("latitude", 90, 'n', 's'),
            degrees("longitude", 180, 'e', 'w'),
            "",
            site["state"].text(),
            missing,
            read_dam_type(site["dam_type"])};
}

}  // namespace freeboard::inline sites
