// Dams, reaches and towns, joined into a tree by the way that water flows.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "hydraulics/reach.hpp"
#include "sites/exposure/town.hpp"
#include "sites/site_model.hpp"

namespace freeboard::inline sites {

struct RiverPlace {
    std::string id;
    std::variant<ModelPointer, Reach, Town> what;
    /// Absent at the river's end.
    std::optional<std::size_t> next = {};
    /// The places above it are those from this one up to itself.
    std::size_t first_above = 0;

    /// Null for a place of another kind.
    const SiteModel* dam() const { return what.index() == 0 ? std::get<ModelPointer>(what).get() : nullptr; }
    const Reach* reach() const { return std::get_if<Reach>(&what); }
    const Town* town() const { return std::get_if<Town>(&what); }
    std::string_view kind() const;
};

struct Network {
    /// Each comes straight after all that lies above it.
    std::vector<RiverPlace> places;
    /// Between the normal scores of any two catchments' floods in a year.
    double storm_correlation = 1;
    /// Whether its decisions average over the uncertainty of the flood curves.
    bool flood_uncertainty = true;
    double target_cv = 0.02;
    RandomStream stream{0};

    /// That of the place at its end.
    const std::string& id() const { return places.back().id; }
    bool is_joined() const { return places.size() > 1; }

    /// From the nearest down.
    std::vector<std::size_t> below(std::size_t place) const;
    std::vector<std::size_t> dams_above(std::size_t place) const;
    bool has_dam_above(std::size_t place) const;
    bool has_town_below(std::size_t place) const;

    /// Whether a dam states no loss of this measure, and its breach would cause some below it.
    bool takes_losses_from_below(std::size_t place, std::size_t measure) const;
    bool takes_losses_from_below(std::size_t place) const {
        return takes_losses_from_below(place, life_measure) || takes_losses_from_below(place, damage_measure);
    }
};

}  // namespace freeboard::inline sites
