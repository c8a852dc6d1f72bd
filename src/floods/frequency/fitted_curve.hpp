#pragma once

#include <cstddef>
#include <optional>

#include "floods/frequency/estimators.hpp"
#include "floods/frequency/frequency_curve.hpp"
#include "floods/frequency/remembered.hpp"

namespace freeboard::inline floods {

/// A curve that was estimated from a record. Each kind finds its uncertainty in its own way.
class FittedCurve : public FrequencyCurve {
public:
    struct Origin {
        Estimator estimator;
        /// Only its years and thresholds matter if there is no `fit`.
        Sample sample;
        /// Absent for a curve that the user fitted elsewhere.
        std::optional<Fit> fit;
        Distribution distribution;
        /// The number of simulated records, or of draws from a posterior.
        std::size_t replicate_count = 1000;
        RandomStream stream{0};
        /// The size in SI of the sample's unit, and bounds in SI on every curve.
        double unit = 1;
        double min = -infinity;
        double max = infinity;
        /// The chance that the bounds of `at` are meant to cover.
        double confidence = 0.9;
        /// Both are in SI.
        std::vector<Observation> observations = {};
        std::vector<Threshold> thresholds = {};
    };

    const Origin& origin() const { return origin_; }

    std::string name() const override;
    std::optional<Distribution> distribution() const override { return in_si(origin_.distribution); }
    bool is_uncertain() const override { return true; }
    std::vector<Observation> observations() const override { return origin_.observations; }
    std::vector<Threshold> thresholds() const override { return origin_.thresholds; }
    std::string extrapolation(double return_period) const override;

    /// These two throw NumericalError if the uncertainty cannot be found.
    EnsemblePointer ensemble() const final;
    QuantileEstimate at(double return_period) const final;

    /// "formula", "bootstrap" or "posterior".
    virtual std::string se_method() const = 0;

    /// What only this kind of fit says of a T-year value, in the record's unit.
    virtual NamedNumbers figures(double /*return_period*/) const { return {}; }

protected:
    explicit FittedCurve(Origin origin) : origin_(std::move(origin)) {}

    /// Both are in SI.
    virtual Ensemble members() const = 0;
    virtual QuantileEstimate estimate(double return_period) const = 0;

    Distribution in_si(const Distribution& distribution) const;
    double bound_share() const { return (1 - origin_.confidence) / 2; }
    /// The law through an estimate and its bounds.
    QuantileEstimate with_skewed_law(QuantileEstimate estimate) const;
    /// Those that were gauged, and those in which a great flood would have been seen.
    std::size_t year_count() const;

    Origin origin_;

private:
    Remembered<Ensemble> ensemble_;
};

using FittedPointer = std::shared_ptr<const FittedCurve>;

/// The size of the bootstrap or of the posterior's sample when the user names none.
std::size_t usual_replicate_count(FitMethod method);

}  // namespace freeboard::inline floods
