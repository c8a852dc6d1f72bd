// The assessment of every site on a river, which is found once for them all.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "risk/cascade/breach_cases.hpp"
#include "risk/cascade/river_risk.hpp"

namespace freeboard::inline risk {

/// Whatever is asked of a place that has no figures throws NumericalError, and says why. It serves one
/// thread.
class RiverAssessment {
public:
    explicit RiverAssessment(std::shared_ptr<const Network> network);

    const Network& network() const { return *network_; }
    Floods decisive_floods() const { return network_->flood_uncertainty ? Floods::expected : Floods::fitted; }
    Assessment& of_dam(std::size_t place);
    /// Once this place is known to have figures. The expected risk is the fitted one if nothing is uncertain.
    const RiverRisk& risk(Floods floods, std::size_t place);
    /// The river that gave that risk.
    const Network& routed(Floods floods);
    const BreachCases& cases();
    /// Throws unless every place has figures.
    void require_all();
    /// Warns of what a reader of one dam's yearly figures must know.
    void warn(std::size_t place, Results& results);

private:
    /// Notes the dams at the top whose own floods cannot be routed.
    void check_top_dams();
    void route_years();
    /// Throws if a dam from `first` up to `end` could not be computed.
    void require_sound(std::size_t first, std::size_t end, std::size_t place) const;

    std::shared_ptr<const Network> network_;
    std::optional<Network> averaged_;
    /// By the flood curves. The second is absent if it would be the first.
    std::array<std::optional<RiverRisk>, 2> risks_;
    /// Why the river could not be routed at all; empty if it could.
    std::string fault_;
    /// The rest are by place.
    std::map<std::size_t, std::string> faults_;
    std::map<std::size_t, std::unique_ptr<YearlyLevels>> top_levels_;
    std::map<std::size_t, Assessment> dams_;
    std::optional<BreachCases> cases_;
};

/// Warns of what makes a river's routing doubtful.
void warn_of_river_routing(bool was_cut_short, bool was_coarse, Results& results);

}  // namespace freeboard::inline risk
