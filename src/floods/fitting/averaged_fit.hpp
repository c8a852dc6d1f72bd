// Makes the choice of family part of a curve's uncertainty.
#pragma once

#include <vector>

#include "floods/fitting/candidate.hpp"

namespace freeboard::inline floods {

/// The mixture of the plausible candidates, whose ensemble joins all of theirs. The candidates are ranked,
/// and the first always takes part. The result's goodness of fit is left to the caller.
Candidate averaged_fit(const std::vector<Candidate>& ranked, const FitOptions& options);

}  // namespace freeboard::inline floods
