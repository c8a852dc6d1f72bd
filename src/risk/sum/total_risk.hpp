#pragma once

#include <array>
#include <vector>

#include "risk/sum/component.hpp"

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

/// A site's risk at the mean inputs and the fitted flood curve. It refers to the model.
class TotalRisk {
public:
    /// `flood` is the yearly peak level, and may be null if every mode has a hazard of its own.
    TotalRisk(const RiskModel& model, const LoadPointer& flood, RandomStream stream);
    TotalRisk(const TotalRisk&) = delete;
    TotalRisk& operator=(const TotalRisk&) = delete;

    struct Part {
        Component component;
        LoadGrid grid;
        ComponentDetails details;
        ComponentSums sums;
    };

    const RiskModel& model() const { return model_; }
    const std::vector<Part>& parts() const { return parts_; }
    const SiteFigures& figures() const { return figures_; }
    const RiskCurves& curves(std::size_t measure) const { return curves_[measure]; }

    /// The site's chance of failure, with the error that the sampling of its load leaves.
    Estimate failure() const;

    /// From a sum for each part.
    SiteFigures figures_of(const std::vector<ComponentSums>& sums) const;

private:
    const RiskModel& model_;
    ByMeasure<RiskCurves> curves_;
    std::vector<Part> parts_;
    SiteFigures figures_;
};

}  // namespace freeboard::inline risk
