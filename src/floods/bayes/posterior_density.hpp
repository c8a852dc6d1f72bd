#pragma once

#include "floods/frequency/estimators.hpp"

namespace freeboard::inline floods {

/// The likelihood times the priors. It refers to its sample, which holds the priors.
///
/// The flat prior is flat in the location, the scale and the shape. A family of positive values with no
/// location is a location-scale family in its logarithm, and has its priors there.
class PosteriorDensity {
public:
    /// Throws NumericalError for a family or priors that have no proper posterior.
    PosteriorDensity(const FitFamily& family, const Sample& sample);

    const FitFamily& family() const { return family_; }
    const Sample& sample() const { return sample_; }

    /// Both ends are the same if the shape is known.
    ShapeRange shapes() const { return shapes_; }

    /// Its logarithm, up to a constant. It is never NaN.
    double at(const Member& member) const;

private:
    double log_prior(const Member& member) const;
    double log_prior_of_differences(const Member& member) const;

    const FitFamily& family_;
    const Sample& sample_;
    ShapeRange shapes_;
};

/// Whether the family's shape is the scale of its logarithm, as a lognormal's is.
inline bool shape_is_spread(const FitFamily& family) {
    return !family.has_location() && family.has_shape();
}

}  // namespace freeboard::inline floods
