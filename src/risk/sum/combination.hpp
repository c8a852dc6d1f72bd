// The four ways of charging a failure to several modes under one load, as RMC-TotalRisk has them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "math/stats/random_stream.hpp"

namespace freeboard::inline risk {

struct Combination {
    enum class Rule { competing, joint, common_cause, exclusive };
    /// The loss when several modes fail at once.
    enum class JointLoss { sum, mean, max, min };

    Rule rule = Rule::competing;
    JointLoss loss = JointLoss::max;
    /// Between the normal scores of any two modes' strengths. A value below the least possible stands for
    /// that.
    double correlation = 0;
};

inline constexpr std::size_t most_modes = 32;

/// That these modes fail, and no others. Mode j is bit j.
struct Failure {
    std::uint32_t modes = 0;
    double chance = 0;
};

class Combiner {
public:
    /// Where there is no closed form, the strengths are sampled at so many points for each load and mode.
    Combiner(const Combination& combination, std::size_t mode_count, std::size_t points, RandomStream stream);

    /// Begins again from the lowest load, with the same sample.
    void restart();

    /// The exclusive ways to fail at the next higher load, from each mode's chance of failing there alone.
    const std::vector<Failure>& next(std::span<const double> chances);

private:
    /// The chance of any failure. It may leave the joint failures in `failures_`.
    double any_failure(std::span<const double> chances);
    void list_independent(std::span<const double> chances, double negligible, std::size_t mode,
                          Failure so_far);
    void list_nested(std::span<const double> chances);
    double sample_failures(std::span<const double> chances);
    void add_first_failures(std::span<const double> chances);
    double chance_that_others_hold(std::size_t mode, std::span<const double> thresholds) const;
    void charge(double total, std::span<const double> weights);
    const double* point(std::size_t index) const;

    Combination combination_;
    std::size_t count_;
    std::size_t points_;
    /// Blocks of points. Each has the modes' correlated scores, and then one uniform number.
    std::vector<double> sample_;
    std::size_t step_ = 0;
    std::vector<double> last_chances_;
    /// In proportion to the chance that each mode has been the first to fail.
    std::vector<double> first_failures_;
    std::vector<Failure> failures_;
};

}  // namespace freeboard::inline risk
