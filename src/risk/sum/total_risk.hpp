#pragma once

#include <array>
#include <vector>

#include "risk/sum/component.hpp"
#include "sites/site_model.hpp"

namespace freeboard::inline risk {

/// The yearly chance of failure and the five risks, for one measure of loss.
struct RiskFigures {
    double failure_probability = 0;
    double incremental = 0;
    double failure = 0;
    double non_failure = 0;
    double background = 0;
    double total = 0;
};

inline constexpr std::array risk_figures{
    &RiskFigures::failure_probability, &RiskFigures::incremental, &RiskFigures::failure,
    &RiskFigures::non_failure,         &RiskFigures::background,  &RiskFigures::total};

/// For each mode in the model's order, and last for all together. A mode's non-failure and total risks are
/// the site's, were its failures the only ones.
using SiteFigures = std::vector<ByMeasure<RiskFigures>>;

/// The modes in one case of the gates, and the year's highest level in that case.
struct LoadedCase {
    GateCase gates;
    /// Null if every mode has a hazard of its own and no water is given.
    LoadPointer flood;
};

/// A site's risk at the mean inputs, under one flood curve.
class TotalRisk {
public:
    /// The failures of the `known` modes are scaled so that, by themselves, they would have that chance.
    TotalRisk(std::vector<LoadedCase> cases, RandomStream stream, const std::vector<std::size_t>& known = {},
              const Estimate& known_chance = {});
    TotalRisk(const TotalRisk&) = delete;
    TotalRisk& operator=(const TotalRisk&) = delete;

    struct Part {
        Component component;
        LoadGrid grid;
        ComponentDetails details;
        ComponentSums sums;
    };

    /// With the most gates working.
    const FailureModel& model() const { return cases_.front().gates.failure; }
    const std::vector<Part>& parts() const { return parts_; }
    const SiteFigures& figures() const { return figures_; }
    const RiskCurves& curves(std::size_t measure) const { return curves_[measure]; }

    /// The site's chance of failure.
    Estimate failure() const;
    /// That under the flood, with the error that the sampling of the levels would leave if nothing were
    /// known.
    Estimate flood_failure() const;

    /// From a sum for each part.
    SiteFigures figures_of(const std::vector<ComponentSums>& sums) const;

private:
    double sampling_error(bool with_known) const;

    std::vector<LoadedCase> cases_;
    Estimate known_chance_;
    ByMeasure<RiskCurves> curves_;
    std::vector<Part> parts_;
    SiteFigures figures_;
};

}  // namespace freeboard::inline risk
