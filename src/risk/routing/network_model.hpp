// A network's random inputs, as functions of independent standard normals.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sites/dam/dam_model.hpp"
#include "sites/failure/strength.hpp"
#include "sites/river/network.hpp"

namespace freeboard::inline risk {

/// One dam's inputs in each year of a block.
struct DamDraw {
    /// Those of its DamModel.
    Points values{0, 0};
    /// The still-water level at which it fails, which may be infinite either way.
    std::vector<double> failure_levels = {};
    std::vector<Breach::Scores> breach_scores = {};
    /// Places among its cases of the gates.
    std::vector<std::size_t> gate_cases = {};
};

/// By place. Those of reaches and towns are empty.
using NetworkDraw = std::vector<DamDraw>;

std::size_t years_in(const NetworkDraw& draw);

/// The still-water levels that the wind lifts to these heights.
std::vector<double> without_wind(const DamModel& model, const Points& values,
                                 const std::vector<double>& heights);

/// The axis of the storm that all catchments share.
inline constexpr std::size_t storm_axis = 0;

/// It refers to the network.
class NetworkModel {
public:
    explicit NetworkModel(const Network& network);
    /// Of the same river with some dams changed, on the same axes. It gives `base` any more that it needs.
    NetworkModel(const Network& changed, NetworkModel& base);

    struct DamPart {
        /// With `like`, it has that part's axes.
        DamPart(const Network& network, std::size_t place, std::size_t& next_axis,
                const DamPart* like = nullptr);
        DamPart(const DamPart&) = delete;
        DamPart& operator=(const DamPart&) = delete;

        const SiteModel& dam;
        DamRouter router;
        DamModel model;
        std::vector<GateCase> gates;
        /// By the case of the gates.
        std::vector<Strength> strengths = {};
        /// Against the level: what a failure adds, or else the factor on what it is charged with.
        std::vector<Curve> losses = {};
        /// Zero if its loss of life is known.
        double assumed_life_loss;
        /// If not, its failure changes nothing else, so its chance serves in place of a draw.
        bool sends_water_on;
        bool has_random_flood;
        /// What its flood does not share with the others'.
        std::optional<std::size_t> own_storm_axis = {};
        /// Its other axes run from the first to the end: those of its model, of its strength and of its
        /// breach.
        std::size_t first_axis = 0;
        std::size_t end_axis = 0;
        std::optional<std::size_t> still_strength_axis = {};
        std::optional<std::size_t> wave_strength_axis = {};
        std::array<std::optional<std::size_t>, 3> breach_axes = {};

        bool fails_at_crest_alone() const { return strengths.front().is_crest(); }
        /// In each year of the draw, at the moment of failing.
        std::vector<BreachShape> breach_shapes(const DamDraw& draw) const;
    };

    const Network& network() const { return network_; }
    /// Null unless the place is a dam.
    const DamPart* dam(std::size_t place) const { return dams_[place].get(); }
    std::size_t dimensions() const { return dimensions_; }

    NetworkDraw draw(const Points& normal) const;
    /// For some places alone.
    NetworkDraw draw(const Points& normal, std::span<const std::size_t> places) const;

    /// Makes every catchment's flood in one year have this normal score.
    void set_floods(Points& normal, std::size_t year, double score) const;
    /// Years with such floods, and with every other input at its median.
    Points median_years(const std::vector<double>& scores) const;

    /// In one year of a draw, keeps every dam from failing but this one and those below it.
    void hold_others(NetworkDraw& draw, std::size_t year, std::size_t place) const;
    /// The same, with no flood anywhere, and with this dam failing at the start.
    void make_dry_day(NetworkDraw& draw, std::size_t year, std::size_t place) const;

private:
    DamDraw draw_dam(const DamPart& part, const Points& normal) const;

    const Network& network_;
    std::vector<std::shared_ptr<const DamPart>> dams_;
    /// Those that changed rivers have added, which they share.
    std::map<const SiteModel*, std::shared_ptr<const DamPart>> changed_dams_;
    std::size_t dimensions_ = 1;
};

/// A river that is routed beside another, in the same years.
struct ChangedRiver {
    NetworkModel model;
    /// The places at which it differs from the river that it builds on, and all below them, in order.
    std::vector<std::size_t> places;
    /// Whether the next one builds on it. If not, that one builds on the river as it stands.
    bool is_kept = false;
};

}  // namespace freeboard::inline risk
