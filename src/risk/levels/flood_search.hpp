#pragma once

#include <vector>

#include "core/curve.hpp"
#include "math/reliability/line_search.hpp"

namespace freeboard::inline risk {

/// Normal points of all the inputs, from those of the inputs after the flood.
Points with_flood_score(const Points& others, double score);

/// Finds the score of the flood at which a margin turns negative, for many points of the other inputs. It
/// first finds how each input alone moves that score, so that every later search starts near its answer.
class FloodSearch {
public:
    /// The flood is the first of the margin's normal axes, and never raises it.
    FloodSearch(BatchFunction margin, std::size_t dimensions);

    /// A score is infinite if every flood fails, or none does.
    std::vector<double> scores(const Points& others) const;

private:
    void find_shifts();

    BatchFunction margin_;
    std::vector<double> direction_;
    LineSearch search_;
    /// For each other input, how far its score moves the flood's from the guess.
    std::vector<Curve> shifts_;
};

}  // namespace freeboard::inline risk
