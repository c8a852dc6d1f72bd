#include "stats/frequency_curve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "freeboard/core/error.hpp"

namespace freeboard {
namespace {

class ExactCurve final : public FrequencyCurve {
public:
    ExactCurve(std::string family, Distribution distribution)
        : family_(std::move(family)), distribution_(std::move(distribution)) {}
    std::string name() const override { return family_; }
    QuantileEstimate at(double return_period) const override {
        return {distribution_.upper_quantile(1 / return_period)};
    }

private:
    std::string family_;
    Distribution distribution_;
};

class QuantileCurve final : public FrequencyCurve {
public:
    QuantileCurve(std::vector<double> return_periods, std::vector<double> values, std::vector<double> sd)
        : return_periods_(std::move(return_periods)), values_(std::move(values)), sd_(std::move(sd)) {}
    std::string name() const override { return "quantiles"; }
    QuantileEstimate at(double return_period) const override {
        const auto i = static_cast<std::size_t>(std::ranges::find(return_periods_, return_period) -
                                                return_periods_.begin());
        if (i == return_periods_.size()) {
            throw NumericalError(fmt::format("has no value for the return period {}", return_period));
        }
        return {values_[i], sd_.empty() ? missing : sd_[i]};
    }

private:
    std::vector<double> return_periods_;
    std::vector<double> values_;
    std::vector<double> sd_;
};

}  // namespace

FrequencyPointer exact_curve(std::string family, Distribution distribution) {
    return std::make_shared<ExactCurve>(std::move(family), std::move(distribution));
}

FrequencyPointer quantile_curve(std::vector<double> return_periods, std::vector<double> values,
                                std::vector<double> sd) {
    return std::make_shared<QuantileCurve>(std::move(return_periods), std::move(values), std::move(sd));
}

Distribution UncertainCurve::at(double return_period) const {
    const QuantileEstimate estimate = curve->at(return_period);
    return estimate.se > 0
               ? make_distribution(quantile_uncertainty, {{"mean", estimate.value}, {"sd", estimate.se}})
               : Distribution(estimate.value);
}

}  // namespace freeboard
