#pragma once

#include "floods/frequency/ema_limits.hpp"
#include "floods/frequency/fitted_curve.hpp"

namespace freeboard::inline floods {

/// A Bulletin 17C fit. Its ensemble is made of its own limits, at every confidence, so that the bounds of a
/// risk agree with the limits of the flood.
class EmaCurve final : public FittedCurve {
public:
    explicit EmaCurve(Origin origin) : FittedCurve(std::move(origin)) {}

    std::string se_method() const override { return "formula"; }
    NamedNumbers figures(double return_period) const override;

private:
    Ensemble members() const override;
    QuantileEstimate estimate(double return_period) const override;
    std::shared_ptr<const EmaLimits> limits() const;

    Remembered<EmaLimits> limits_;
};

}  // namespace freeboard::inline floods
