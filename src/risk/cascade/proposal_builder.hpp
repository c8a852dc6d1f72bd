// Aims the sample of a river's years at those that matter to each of its dams.
#pragma once

#include <vector>

#include "risk/cascade/regions.hpp"
#include "risk/cascade/targets.hpp"

namespace freeboard::inline risk {

/// It refers to the model.
class ProposalBuilder {
public:
    /// Routes a trial in which each dam's own inputs go to their extremes in turn. That finds a dam which
    /// only a rare wind or stuck gates can overtop. Changed rivers need none, since they start from years
    /// that
    /// have been aimed already.
    explicit ProposalBuilder(YearRouter& router);

    /// From the trial alone.
    YearProposal first() const;

    /// From the weighted years of earlier proposals, and their points. That finds the extremes which must
    /// come together at several dams.
    YearProposal afresh(const RiverYears& years, const Points& points, const std::vector<Target>& targets,
                        const std::vector<TargetFigure>& figures) const;
    /// For years to add to those. It serves only the targets that are not yet precise, or nearly not.
    YearProposal at_imprecise(const RiverYears& years, const Points& points,
                              const std::vector<Target>& targets,
                              const std::vector<TargetFigure>& figures) const;

private:
    /// With the tails that the trial found, since a small sample may miss one.
    std::vector<Region> regions_for(std::size_t target, const Masses& masses, const Points& points) const;

    const NetworkModel& model_;
    /// By target.
    std::vector<std::vector<Region>> trial_regions_;
};

}  // namespace freeboard::inline risk
