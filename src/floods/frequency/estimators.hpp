#pragma once

#include <string_view>

#include "floods/frequency/fit_family.hpp"
#include "floods/frequency/sample.hpp"

namespace freeboard::inline floods {

enum class FitMethod { moments, lmoments, mle, ema, bayesian };

const Names& fit_method_names();
std::string_view name_of(FitMethod method);

struct Fit {
    Member member;
    /// The member describes only this share of the years; in the others the peak is taken as zero.
    double share_above = 1;
    /// The shape is at the end of its range, and does not solve the method's equations.
    bool at_bound = false;
    NamedNumbers details = {};
    std::vector<std::string> warnings = {};
};

/// A family and a way to fit it.
struct Estimator {
    const FitFamily* family = nullptr;
    FitMethod method = FitMethod::lmoments;

    bool takes_censored() const { return method != FitMethod::moments && method != FitMethod::lmoments; }
    bool is_bulletin17b() const { return method == FitMethod::moments && family->name == "log_pearson3"; }

    /// Throws NumericalError, with the reason, if there is no estimate. A Bayesian fit is PosteriorCurve's
    /// job.
    Fit fit(const Sample& sample) const;
    Distribution distribution(const Fit& fit) const;
};

/// The member with these moments, which are those of the logarithm for a logarithmic family.
Fit match_moments(const FitFamily& family, const Moments& moments);
Fit match_l_moments(const FitFamily& family, const LMoments& moments);

/// Throws NumericalError if the sample has too few measured peaks for any estimator.
void require_enough_peaks(const Sample& sample);

}  // namespace freeboard::inline floods
