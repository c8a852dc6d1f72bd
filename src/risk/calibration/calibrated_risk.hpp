// A screened dam's yearly probability once it is weighed against experience, and the reasons for it.
#pragma once

#include "risk/calibration/posterior.hpp"
#include "risk/calibration/screened_dam.hpp"
#include "risk/portfolio/ranking.hpp"

namespace freeboard::inline risk {

/// Of a checked dam. Nothing if it cannot be routed.
std::optional<RoutedEvidence> routed_evidence(const ScreenedDam& dam);

class CalibratedRisk {
public:
    /// `reported_probability` is that of the routing alone, or missing. It refers to the dam, which must be
    /// checked.
    CalibratedRisk(const ScreenedDam& dam, double reported_probability);

    const DamPosterior& posterior() const { return posterior_; }

    /// Missing if the dam is not routed.
    double overtopping_flood() const { return routed_ ? routed_->overtopping_flood : missing; }

    Evidence evidence() const;

    /// The chance that the row holds a gross error.
    double doubt() const;

    /// Adds its rows of `screening` and `data_checks`.
    void explain(Results& results) const;

private:
    std::string_view most_wanted() const;

    const ScreenedDam& dam_;
    const CheckedDam& checked_;
    const Calibration& calibration_;
    double reported_probability_;
    Predictors predictors_;
    std::optional<RoutedEvidence> routed_;
    DamPosterior posterior_;
    std::vector<DataCheck> checks_;
};

}  // namespace freeboard::inline risk
