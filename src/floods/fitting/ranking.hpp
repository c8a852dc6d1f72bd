// Which of several fits is the best.
#pragma once

#include <string>
#include <vector>

#include "floods/fitting/candidate.hpp"

namespace freeboard::inline floods {

/// It holds the largest peak, and the Kolmogorov-Smirnov test does not reject it.
bool is_plausible(const Candidate& candidate);

/// One under ten times the largest peak.
bool has_near_ceiling(const Candidate& candidate);

/// Whether a plausible candidate has no ceiling near the record's floods, and would not have made larger
/// ones. The record cannot then support such a ceiling.
bool has_open_ended_fit(const std::vector<Candidate>& candidates);

/// Fills in the objections, sorts the best first, and says why it is the best.
std::string rank_candidates(std::vector<Candidate>& candidates, const std::string& skew_screen);

/// Empty unless the candidate has a ceiling low enough to bear on a rare flood.
std::string ceiling_warning(const Candidate& candidate);

}  // namespace freeboard::inline floods
