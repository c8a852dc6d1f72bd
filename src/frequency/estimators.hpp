#pragma once

#include <string_view>

#include "frequency/fit_family.hpp"
#include "frequency/sample.hpp"

namespace freeboard {

enum class FitMethod { moments, lmoments, mle, ema };

const Names& fit_method_names();
std::string_view name_of(FitMethod method);

struct Fit {
    Member member;
    /// The member describes only this share of the years; in the others the peak is taken as zero.
    double share_above = 1;
    /// The shape is at the end of its range, and does not solve the method's equations.
    bool at_bound = false;
    NamedNumbers details = {};
};

/// A family and a way to fit it.
struct Estimator {
    const FitFamily* family = nullptr;
    FitMethod method = FitMethod::lmoments;

    bool takes_censored() const { return method == FitMethod::mle || method == FitMethod::ema; }
    bool is_bulletin17b() const { return method == FitMethod::moments && family->name == "log_pearson3"; }

    /// Throws NumericalError, with the reason, if there is no estimate.
    Fit fit(const Sample& sample) const;
    Distribution distribution(const Fit& fit) const;
};

/// The member with these moments, which are those of the logarithm for a logarithmic family.
Fit match_moments(const FitFamily& family, const Moments& moments);
Fit match_l_moments(const FitFamily& family, const LMoments& moments);

Fit maximise_likelihood(const FitFamily& family, const Sample& sample);
double log_likelihood(const Distribution& distribution, const Sample& sample);

/// Log-Pearson III by Bulletin 17B: historic weighting, the conditional probability adjustment, weighted
/// skew.
Fit fit_bulletin17b(const Sample& sample);
/// Log-Pearson III by Bulletin 17C's expected moments algorithm.
Fit fit_expected_moments(const Sample& sample);

/// Bulletin 17B's mean square error of a station's skew.
double station_skew_mse(double skew, double years);

}  // namespace freeboard
