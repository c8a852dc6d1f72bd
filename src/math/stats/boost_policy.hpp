#pragma once

#include <boost/math/policies/policy.hpp>

namespace freeboard::inline math {

/// Staying in double is several times faster, and an infinite quantile is an answer, not an error.
using MathPolicy =
    boost::math::policies::policy<boost::math::policies::promote_double<false>,
                                  boost::math::policies::overflow_error<boost::math::policies::ignore_error>>;

}  // namespace freeboard::inline math
