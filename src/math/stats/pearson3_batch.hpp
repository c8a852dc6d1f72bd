#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "freeboard/stats/distribution.hpp"
#include "math/stats/law.hpp"

namespace freeboard::inline math {

/// Evaluates many Pearson III or log-Pearson III curves together, far sooner than their gamma functions
/// allow one by one. It agrees with the curves themselves to about 1e-10.
class Pearson3Batch {
public:
    /// Null unless there are many curves, and it can serve most of them.
    static std::shared_ptr<const Pearson3Batch> of(std::span<const Distribution> curves);

    /// Each curve's `from_normal`.
    std::vector<double> values_at(double score) const;
    /// Each curve's `exceedance`.
    std::vector<double> chances_above(double value) const;

private:
    /// The frequency factor of each skew.
    std::vector<double> factors_at(double score) const;
    /// Puts the served curves' results among those of the others.
    std::vector<double> in_order(const std::vector<double>& served,
                                 const std::function<double(const Distribution&)>& of_other) const;

    bool is_of_logs_ = false;
    /// Of the curves that are served, by rising skew, so that a vector's lanes need about the same work.
    std::vector<std::size_t> places_;
    std::vector<double> means_, sds_, skews_, shapes_, log_peaks_;
    /// The rest, which are evaluated alone, and their places.
    std::vector<std::pair<std::size_t, Distribution>> others_;
};

}  // namespace freeboard::inline math
