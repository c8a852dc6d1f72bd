#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/constants.hpp"
#include "floods/frequency/ensemble.hpp"
#include "freeboard/frequency/report.hpp"
#include "freeboard/stats/distribution.hpp"

namespace freeboard::inline floods {

/// A T-year value. Its standard error and 5% and 95% bounds are missing where nothing says what they are.
struct QuantileEstimate {
    double value = missing;
    double se = missing;
    double lower = missing;
    double upper = missing;
    /// Its whole uncertainty, where a normal law would misstate that.
    std::optional<Distribution> law = {};
};

/// The law with these values at these normal scores: lognormal between them, or normal if one is not
/// positive. Nothing unless the values rise.
std::optional<Distribution> law_through(const std::vector<double>& scores, std::vector<double> values);

/// The estimate that weighted values of a flood give about its central value. `share` lies beyond each bound.
QuantileEstimate estimate_from(double value, const WeightedValues& floods, double share);

/// A peak of the record behind a curve, at its plotting position.
struct Observation {
    double year;
    double value;
    double return_period;
    std::string kind;
    /// The ends of its interval, which are equal for an exact peak.
    double lower;
    double upper;
    /// From 1 for January; zero if it is unknown.
    int month = 0;
};

/// What is known of a yearly maximum, such as a flood or a wind.
class FrequencyCurve {
public:
    virtual ~FrequencyCurve() = default;

    /// The family's name, or "quantiles".
    virtual std::string name() const = 0;

    /// Nothing for a single quantile, which is no curve.
    virtual std::optional<Distribution> distribution() const = 0;
    virtual bool is_uncertain() const { return false; }

    /// Empty unless the curve is uncertain. It may take a bootstrap, so only work items ask for it.
    virtual EnsemblePointer ensemble() const { return std::make_shared<Ensemble>(); }

    /// Whether it is known at some return periods alone, and is a guess past them.
    virtual bool is_tabulated() const { return false; }

    /// Whether `at` can answer.
    virtual bool covers(double /*return_period*/) const { return true; }
    virtual QuantileEstimate at(double return_period) const = 0;

    /// Why a value at this return period is an extrapolation; empty if it is not.
    virtual std::string extrapolation(double /*return_period*/) const { return ""; }

    virtual std::vector<Observation> observations() const { return {}; }
    virtual std::vector<Threshold> thresholds() const { return {}; }

    /// The return periods to tabulate when a study names none.
    virtual std::vector<double> usual_return_periods() const { return {2, 5, 10, 25, 50, 100, 200, 500}; }
};

using FrequencyPointer = std::shared_ptr<const FrequencyCurve>;

/// The value that a curve never passes. Infinite if it has none.
double ceiling_of(const Distribution& curve);

/// A curve as given, with any replicates that were given too.
FrequencyPointer given_curve(std::string family, Distribution distribution,
                             std::vector<Distribution> replicates = {});

FrequencyPointer scaled_curve(std::string family, Distribution distribution, double factor_log_sd);

/// Straight between the given points on lognormal probability paper, and past them. `sd` may be empty.
FrequencyPointer quantile_curve(std::vector<double> return_periods, std::vector<double> values,
                                std::vector<double> sd);

/// The curve whose chance of being exceeded is the mean over the ensemble; the curve itself if it has none.
/// Its values are positive, and level off at a billion times the fitted 100-year value.
Distribution expected_curve(const FrequencyCurve& curve);

/// A curve, and the family of a T-year value about its estimate.
struct UncertainCurve {
    FrequencyPointer curve;
    std::string quantile_uncertainty = "normal";
    /// Whether a lognormal law has the estimate as its median, as a fit to logarithms has, and not as its
    /// mean.
    bool estimate_is_median = false;
    /// Whether the study names the family, which then replaces any law of the curve's own.
    bool is_family_stated = false;
    /// A flood is the year's largest mean flow over this time; zero for the peak.
    double duration = 0;
    /// Whether those means are of whole calendar days, which may split a flood between them.
    bool is_of_whole_days = false;

    Distribution at(double return_period) const { return about(curve->at(return_period)); }
    Distribution about(const QuantileEstimate& estimate) const;
};

}  // namespace freeboard::inline floods
