#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/constants.hpp"
#include "freeboard/stats/distribution.hpp"

namespace freeboard {

/// A T-year value. Its standard error and 5% and 95% bounds are missing where nothing says what they are.
struct QuantileEstimate {
    double value = missing;
    double se = missing;
    double lower = missing;
    double upper = missing;
};

/// What is known of a yearly maximum, such as a flood or a wind.
class FrequencyCurve {
public:
    virtual ~FrequencyCurve() = default;

    /// The family's name, or "quantiles".
    virtual std::string name() const = 0;
    virtual QuantileEstimate at(double return_period) const = 0;
};

using FrequencyPointer = std::shared_ptr<const FrequencyCurve>;

FrequencyPointer exact_curve(std::string family, Distribution distribution);

/// `sd` may be empty.
FrequencyPointer quantile_curve(std::vector<double> return_periods, std::vector<double> values,
                                std::vector<double> sd);

/// A curve, and the family of a T-year value about its estimate.
struct UncertainCurve {
    FrequencyPointer curve;
    std::string quantile_uncertainty = "normal";

    Distribution at(double return_period) const;
};

}  // namespace freeboard
