// The yearly risk of an inventory's dam, with the reasons for it. A calibration is the last step on its
// assessment.
#pragma once

#include <optional>
#include <vector>

#include "risk/calibration/posterior.hpp"
#include "risk/portfolio/ranking.hpp"
#include "sites/screening/screened_dam.hpp"

namespace freeboard::inline risk {

/// Of the dam, or of a model that differs from it by a change. Nothing if it cannot be routed.
std::optional<RoutedEvidence> routed_evidence(const ScreenedDam& dam, const SiteModel& site);

/// It refers to the dam.
class ScreenedRisk {
public:
    explicit ScreenedRisk(const ScreenedDam& dam);

    Assessment& assessment();
    /// That of the dam with a change made, found in the same way.
    Assessment after(const Change& change) const;
    Grounds grounds() const { return {reported_probability_, doubt(), evidence()}; }
    /// Adds its rows of `screening` and `data_checks`.
    void explain(Results& results);

private:
    DamPosterior posterior_of(const std::optional<RoutedEvidence>& routed) const;
    Evidence evidence() const;
    /// The chance that the row holds a gross error.
    double doubt() const;
    std::string_view most_wanted() const;
    void add_screening_row(const Calibration& calibration, Results& results) const;

    const ScreenedDam& dam_;
    const CheckedDam& checked_;
    double reported_probability_;
    Predictors predictors_;
    std::vector<DataCheck> checks_;
    /// The rest are those of a calibrated screening.
    std::optional<RoutedEvidence> routed_;
    double gross_error_ = 0;
    std::optional<Assessment> calibrated_;
};

}  // namespace freeboard::inline risk
