// The likelihood of a sample, and the search for its greatest value.
#pragma once

#include <functional>

#include "floods/frequency/estimators.hpp"

namespace freeboard::inline floods {

/// `distribution` is that of the yearly maximum, with any zero years.
double log_likelihood(const Distribution& distribution, const Sample& sample);

/// Of a member that describes the years which are not set aside. It is never NaN.
double log_likelihood(const FitFamily& family, const Member& member, const Sample& sample);

Fit maximise_likelihood(const FitFamily& family, const Sample& sample);

using MemberScore = std::function<double(const Member&)>;

/// The member with the highest score among these shapes. The sample gives the search its start.
Fit maximise(const MemberScore& score, const FitFamily& family, ShapeRange shapes, const Sample& sample);

}  // namespace freeboard::inline floods
