// A network as the analyses of its sites share it.
#pragma once

#include <memory>

#include "core/results/results.hpp"
#include "floods/frequency/remembered.hpp"
#include "risk/cascade/breach_cases.hpp"
#include "risk/cascade/river_risk.hpp"
#include "sites/dam/dam_site.hpp"

namespace freeboard::inline risk {

/// Its figures are found when a work item first asks, and are kept for the items of its other sites. A rank
/// that gets any of them finds the same figures, so the work can be shared out in any way.
class River {
public:
    explicit River(Network network) : network_(std::move(network)) {}

    const Network& network() const { return network_; }
    /// That of the place at its end.
    const std::string& id() const { return network_.places.back().id; }
    const RiverDam& dam(std::size_t place) const { return std::get<RiverDam>(network_.places[place].what); }

    /// Only while the study is being read.
    void adopt_modes(std::size_t place, const RiskModel& model) {
        std::get<RiverDam>(network_.places[place].what).adopt_modes(model);
    }

    std::shared_ptr<const RiverRisk> risk() const;
    std::shared_ptr<const BreachCases> cases() const;

    /// The figures of one dam after it has been changed.
    DamOnRiver after(std::size_t place, const RiverDam& changed) const;

private:
    Network network_;
    Remembered<RiverRisk> risk_;
    Remembered<BreachCases> cases_;
};

/// As read_dam_year, but a dam on a river has been read with it.
std::optional<DamYearInputs> year_of(const DamSite& site, std::string_view analysis);

/// Null unless the site's yearly risk rests on other places, or theirs on it.
std::shared_ptr<const River> joined_river(const Site& site);

/// Warns of what makes a river's routing doubtful.
void warn_of_river_routing(bool was_cut_short, bool was_coarse, Results& results);

/// Warns of what a reader of one dam's yearly losses must know.
void warn_of_river_losses(const Network& network, std::size_t place, const DamOnRiver& dam, Results& results);

}  // namespace freeboard::inline risk
