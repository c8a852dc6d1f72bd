// Dams, reaches and towns, joined into a tree by the way that water flows.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "hydraulics/reach.hpp"
#include "risk/levels/dam_year.hpp"
#include "risk/river/breach.hpp"
#include "risk/river/strength.hpp"
#include "risk/river/town.hpp"

namespace freeboard::inline risk {

struct RiverDam {
    /// Its flood is that of its own catchment, and is null if it has none.
    DamYearInputs year;
    /// Without one, a failure sends nothing more down the river.
    std::optional<Breach> breach = {};
    /// Those of its failure modes, which then replace the fragility curve and the losses of `year`.
    std::optional<Strength> strength_by_modes = {};
    FailureInputs losses_by_modes = {};
    /// By its hazard class, for when its loss of life is unknown.
    double assumed_lives = 0;

    Strength strength() const {
        return strength_by_modes.value_or(Strength{.in_waves = year.failure.fragility});
    }
    /// What the study says that its failure costs.
    const std::optional<Loss>& stated_loss(std::size_t measure) const;

    void adopt_modes(const RiskModel& model);
};

struct RiverPlace {
    std::string id;
    std::variant<RiverDam, Reach, Town> what;
    /// Absent at the river's end.
    std::optional<std::size_t> next = {};
    /// The places above it are those from this one up to itself.
    std::size_t first_above = 0;

    /// Null for a place of another kind.
    const RiverDam* dam() const { return std::get_if<RiverDam>(&what); }
    const Reach* reach() const { return std::get_if<Reach>(&what); }
    const Town* town() const { return std::get_if<Town>(&what); }
    std::string_view kind() const;
};

struct Network {
    /// Each comes straight after all that lies above it.
    std::vector<RiverPlace> places;
    /// Between the normal scores of any two catchments' floods in a year.
    double storm_correlation = 1;
    /// Whether any dam asks for its yearly risk.
    bool is_yearly = false;
    double target_cv = 0.02;
    RandomStream stream{0};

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

}  // namespace freeboard::inline risk
