#include "sites/inventory/dam_traits.hpp"

#include <algorithm>

#include "input/tables/text_table.hpp"

namespace freeboard::inline sites {

namespace {

/// A list gives the most important first.
std::string first_of(std::string_view list) {
    return lower_case(trim(list.substr(0, list.find(';'))));
}

/// Codes run together, as "CR" for flood control and then recreation.
bool starts_with_code(const std::string& cell, const Names& codes) {
    const bool is_codes = !cell.empty() && std::ranges::all_of(cell, [](char letter) {
        return letter >= 'A' && letter <= 'Z';
    });
    const bool is_word = has_word(
        cell, {"other", "tailings", "hydroelectric", "navigation", "concrete", "stone", "earth", "rockfill"});
    return is_codes && !is_word &&
           std::ranges::any_of(codes, [&](std::string_view code) { return cell.starts_with(code); });
}

}  // namespace

DamTraits traits_of(const DamWords& words) {
    const std::string purpose = first_of(words.purpose);
    const std::string spillway = first_of(words.spillway_type);
    DamTraits traits;
    traits.flood_control =
        has_word(purpose, {"flood", "debris", "stormwater"}) || starts_with_code(words.purpose, {"C", "D"});
    traits.navigation = has_word(purpose, {"navigation"}) || starts_with_code(words.purpose, {"N"});
    traits.river_works = traits.navigation || has_word(purpose, {"hydroelectric", "hydropower"}) ||
                         starts_with_code(words.purpose, {"H"});
    traits.concrete =
        has_word(first_of(words.dam_type),
                 {"gravity", "concrete", "masonry", "buttress", "arch", "stone", "timber", "rcc"}) ||
        starts_with_code(words.dam_type, {"PG", "CB", "VA", "MV", "CN", "MS", "ST", "TC", "RC"});
    traits.off_stream =
        has_word(words.river, {"offstream", "offchannel", "off", "os"}) || has_word(purpose, {"tailings"}) ||
        has_word(words.name,
                 {"lagoon", "lagoons", "sewage", "wastewater", "evaporation", "tailings", "ash", "slurry"}) ||
        (has_word(words.name, {"canal"}) && has_word(words.name, {"dike", "embankment"}));
    traits.on_river =
        has_word(words.river, {"river"}) &&
        !has_word(words.river, {"tr", "trib", "tributary", "unt", "unnamed", "os", "off", "offstream"});
    traits.no_spillway = spillway == "none" || spillway == "n";
    traits.named_detention =
        has_word(words.name, {"detention", "retarding", "stormwater", "debris", "floodwater", "flood"});
    traits.named_weir = has_word(words.name, {"weir", "diversion", "lock", "locks", "barrage"});
    traits.named_dike = has_word(words.name, {"dike", "dikes", "dyke", "saddle", "auxiliary", "wing"});
    traits.associated_structure =
        words.structure_id.starts_with('S') && parse_number(std::string_view(words.structure_id).substr(1));
    return traits;
}

}  // namespace freeboard::inline sites
