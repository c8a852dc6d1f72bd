#pragma once

#include <vector>

#include "risk/sum/total_risk.hpp"

namespace freeboard::inline risk {

/// A site's risk under any draw of its uncertain inputs. Each is found on a coarse grid, and scaled so that
/// the mean inputs give the fine grid's answer. It refers to the risk.
class PlausibleRisks {
public:
    /// The tables of the risk's model must have joined `inputs`. Each uncertain load is added to those.
    PlausibleRisks(const TotalRisk& risk, InputNames inputs, const std::string& flood_name,
                   RandomStream stream);

    const InputNames& inputs() const { return inputs_; }

    SiteFigures at(Draw draw);

private:
    struct Part {
        const Component* component;
        LoadGrid grid;
        Combiner combiner;
        /// By rising risk, with the normal score of each one's rank. Their chances are in logarithms.
        std::vector<LoadCurve::Member> members = {};
        std::vector<double> scores = {};

        std::size_t input = 0;
        /// The sums of a part that has nothing uncertain.
        std::optional<ComponentSums> fixed = {};
    };

    void rank_members(Part& part, const TotalRisk::Part& fine);
    SiteFigures scaled(SiteFigures coarse) const;

    const TotalRisk& risk_;
    InputNames inputs_;
    std::vector<Part> parts_;
    SiteFigures coarse_means_;
};

/// Has every uncertain table of the model join the inputs.
InputNames join_inputs(FailureModel& model);

}  // namespace freeboard::inline risk
