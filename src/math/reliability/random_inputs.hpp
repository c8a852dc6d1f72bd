#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "freeboard/reliability/reliability.hpp"
#include "math/reliability/limit_state.hpp"
#include "math/stats/sampler.hpp"

namespace freeboard::inline math {

/// The inputs of a model, fixed or random, and the map to them from independent standard normals.
/// A model's points have a column for every input; normal points have an axis for each random one.
class RandomInputs {
public:
    struct Input {
        std::string name;
        Distribution distribution;
        Effect effect;
        /// Whether it only picks one of several cases, so that a model has no slope along it.
        bool is_choice = false;
    };

    /// Returns the input's column.
    std::size_t add(std::string name, Distribution distribution, Effect effect = Effect::unknown);

    /// A number from 0 to 1 that picks a case. Returns its column.
    std::size_t add_choice(std::string name, Effect effect = Effect::unknown);

    /// Call it after the last `add`. Passes over pairs that name an input that is absent or fixed.
    /// Throws std::invalid_argument if the correlations cannot all hold.
    void correlate(const std::vector<Correlation>& correlations);
    bool is_correlated() const { return !correlations_.empty(); }
    /// Between two random inputs, by axis: of their normal scores, and the ordinary one that this implies.
    double score_correlation(std::size_t first, std::size_t second) const;
    double value_correlation(std::size_t first, std::size_t second) const;

    std::optional<std::size_t> find(const std::string& name) const;
    const Input& on_axis(std::size_t axis) const { return inputs_[random_[axis]]; }
    const std::vector<Input>& all() const { return inputs_; }
    /// The column of each random input.
    const std::vector<std::size_t>& random_columns() const { return random_; }
    std::size_t dimensions() const { return random_.size(); }
    /// Of each normal axis. One that moves correlated inputs against each other has none.
    std::vector<Effect> effects() const;

    /// A copy in which the inputs outside `columns` are fixed at their medians.
    RandomInputs only(const std::vector<std::size_t>& columns) const;

    /// A copy in which each choice is held at its middle case, for the methods that take slopes.
    RandomInputs without_choices() const;

    Points from_normal(const Points& normal) const;
    /// Points whose random inputs are still to be filled in.
    Points with_fixed_values(std::size_t count) const;
    Points at_means(std::size_t count) const;

    /// `model` as a function of normal points.
    BatchFunction in_normal_space(BatchFunction model) const;

private:
    std::vector<Input> inputs_;
    std::vector<std::size_t> random_;
    std::vector<Correlation> correlations_;
    /// The lower Cholesky factor of the scores' correlations, if there are any.
    Points mixing_{0, 0};
};

/// A limit state over its inputs.
struct Model {
    RandomInputs inputs;
    BatchFunction margin;
    /// Where the margin is their difference and both count from a true zero; otherwise empty.
    BatchFunction load = {};
    BatchFunction resistance = {};
    /// The most evaluations worth spending on one sampled probability.
    std::size_t sample_limit = 1U << 22U;
    /// How many standard deviations out the margin can be evaluated.
    double reach = 12;
    /// What the margin's own numerical error adds to that of a probability, as a share of p(1 - p).
    double numerical_cv = 0;
};

/// Scrambled Sobol points of the standard normal.
Points sobol_normals(std::size_t count, std::size_t dimensions, RandomStream stream);

/// The same, spread wider and weighted back, so that the tails are met. The weights are in proportion only.
std::pair<Points, std::vector<double>> widened_normals(std::size_t count, std::size_t dimensions,
                                                       RandomStream stream);

/// Draws the inputs. Each has a stream named after it, so adding one leaves the others' draws alone.
class InputSampler {
public:
    InputSampler(const RandomInputs& inputs, const Sampling& sampling, RandomStream stream);

    /// Passes the whole sample to `use`, in pieces that fit the cache.
    void for_each_batch(const std::function<void(const Points&)>& use) const;

private:
    const RandomInputs& inputs_;
    std::size_t count_;
    std::vector<UniformColumn> columns_;
};

}  // namespace freeboard::inline math
