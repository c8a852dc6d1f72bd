#pragma once

#include "floods/bayes/posterior.hpp"
#include "floods/frequency/fitted_curve.hpp"

namespace freeboard::inline floods {

/// A Bayesian fit. Its curve is the posterior's mode, and its bounds and its ensemble are the posterior's.
class PosteriorCurve final : public FittedCurve {
public:
    /// Fills in the origin's fit and distribution. Throws NumericalError.
    explicit PosteriorCurve(Origin origin);

    std::string se_method() const override { return "posterior"; }
    NamedNumbers figures(double return_period) const override;

private:
    Ensemble members() const override;
    QuantileEstimate estimate(double return_period) const override;
    std::shared_ptr<const Posterior> posterior() const;
    Distribution curve_of(const Member& member) const;

    Remembered<Posterior> posterior_;
    Member mean_;
};

}  // namespace freeboard::inline floods
