#pragma once

#include <vector>

#include "core/constants.hpp"

namespace freeboard::inline risk {

/// The yearly chance of losing so many lives or more.
struct FnPair {
    double lives;
    double probability;
};

/// The yearly chance of a loss of at least N, at 22 round values of N in each power of ten.
class FnCurve {
public:
    FnCurve();

    /// Adds years whose loss is spread evenly between two values.
    void add(double chance, double from, double to);

    /// By rising N, over the losses that make up nearly all the mean. Between two rows of the same F, the
    /// first is left out.
    std::vector<FnPair> pairs() const;

private:
    /// At each N: the chance of the years that pass it and no higher one in full, and of those that partly
    /// pass it.
    std::vector<double> whole_;
    std::vector<double> partial_;
};

}  // namespace freeboard::inline risk
