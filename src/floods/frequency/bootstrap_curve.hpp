#pragma once

#include "floods/frequency/fitted_curve.hpp"

namespace freeboard::inline floods {

/// A fitted curve with the uncertainty that a parametric bootstrap of its record shows.
class BootstrapCurve final : public FittedCurve {
public:
    explicit BootstrapCurve(Origin origin) : FittedCurve(std::move(origin)) {}

    std::string se_method() const override { return uses_formula() ? "formula" : "bootstrap"; }
    NamedNumbers figures(double return_period) const override;

private:
    Ensemble members() const override;
    QuantileEstimate estimate(double return_period) const override;
    bool uses_formula() const;
    EnsemblePointer plain_replicates() const;

    Remembered<Ensemble> replicates_;
};

}  // namespace freeboard::inline floods
