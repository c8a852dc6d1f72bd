#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "freeboard/stats/distribution.hpp"
#include "reliability/limit_state.hpp"
#include "stats/sampler.hpp"

namespace freeboard {

/// The inputs of a model, fixed or random, and the map to them from independent standard normals.
/// A model's points have a column for every input; normal points have an axis for each random one.
class RandomInputs {
public:
    struct Input {
        std::string name;
        Distribution distribution;
        Effect effect;
    };

    /// Returns the input's column.
    std::size_t add(std::string name, Distribution distribution, Effect effect = Effect::unknown);

    const std::vector<Input>& all() const { return inputs_; }
    /// The column of each random input.
    const std::vector<std::size_t>& random_columns() const { return random_; }
    std::size_t dimensions() const { return random_.size(); }
    std::vector<Effect> effects() const;

    /// A copy in which the inputs outside `columns` are fixed at their medians.
    RandomInputs only(const std::vector<std::size_t>& columns) const;

    Points from_normal(const Points& normal) const;
    Points from_uniform(const Points& uniform) const;

    /// `model` as a function of normal points.
    BatchFunction in_normal_space(BatchFunction model) const;

private:
    Points with_fixed_values(std::size_t count) const;

    std::vector<Input> inputs_;
    std::vector<std::size_t> random_;
};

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

}  // namespace freeboard
