// The four ways of charging a failure to several modes under one load, as RMC-TotalRisk has them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "math/stats/random_stream.hpp"

namespace freeboard::inline sites {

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

/// Of those that a study lists. Its fragility and its crest may add two.
inline constexpr std::size_t most_listed_modes = 32;
inline constexpr std::size_t most_modes = most_listed_modes + 2;

/// Mode j is bit j.
using ModeSet = std::uint64_t;

/// That these modes fail, and no others.
struct Failure {
    ModeSet modes = 0;
    double chance = 0;
};

class Combiner {
public:
    /// Where there is no closed form, the strengths are sampled at so many points for each load and mode.
    /// The modes that are `apart` take no share in the dependence.
    Combiner(const Combination& combination, std::size_t mode_count, std::size_t points, RandomStream stream,
             ModeSet apart = 0);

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
    bool is_apart(std::size_t mode) const { return (apart_ >> mode & 1U) != 0; }

    Combination combination_;
    std::size_t count_;
    std::size_t points_;
    ModeSet apart_;
    /// Blocks of points. Each has the modes' correlated scores, and then one uniform number.
    std::vector<double> sample_;
    std::size_t step_ = 0;
    std::vector<double> last_chances_;
    /// In proportion to the chance that each mode has been the first to fail.
    std::vector<double> first_failures_;
    std::vector<Failure> failures_;
};

}  // namespace freeboard::inline sites
