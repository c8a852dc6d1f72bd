#pragma once

#include <cstddef>
#include <optional>

#include "frequency/estimators.hpp"
#include "frequency/frequency_curve.hpp"

namespace freeboard {

/// A curve that was estimated from a record, with the uncertainty that a parametric bootstrap of the record
/// shows.
class FittedCurve final : public FrequencyCurve {
public:
    struct Origin {
        Estimator estimator;
        /// Only its years and thresholds matter if there is no `fit`.
        Sample sample;
        /// Absent for a curve that the user fitted elsewhere.
        std::optional<Fit> fit;
        Distribution distribution;
        std::size_t replicate_count = 1000;
        RandomStream stream{0};
        /// The size in SI of the sample's unit, and bounds in SI on every curve.
        double unit = 1;
        double min = -infinity;
        double max = infinity;
        std::vector<Observation> observations = {};
    };

    explicit FittedCurve(Origin origin);

    std::string name() const override { return std::string(origin_.estimator.family->name); }
    std::optional<Distribution> distribution() const override { return in_si(origin_.distribution); }
    bool is_uncertain() const override { return true; }
    std::vector<Observation> observations() const override { return origin_.observations; }
    std::string doubt(double return_period) const override;

    /// These two run the bootstrap, and throw NumericalError if too many of its records cannot be fitted.
    EnsemblePointer ensemble() const override;
    QuantileEstimate at(double return_period) const override;

    bool uses_formula() const;

private:
    Distribution in_si(const Distribution& distribution) const;
    std::vector<Distribution> bootstrap() const;

    Origin origin_;
    /// Tells this curve from any other that has lived at its address.
    std::size_t serial_;
};

/// The size of the bootstrap when the user names none.
std::size_t usual_replicate_count(FitMethod method);

}  // namespace freeboard
