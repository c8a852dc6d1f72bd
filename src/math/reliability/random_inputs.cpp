#include "math/reliability/random_inputs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/stop.hpp"
#include "math/stats/bulk_math.hpp"

namespace freeboard::inline math {
namespace {

/// Normal tail probabilities underflow just past this.
constexpr double largest_normal = 37;
constexpr std::size_t batch_size = 4096;

}  // namespace

std::size_t RandomInputs::add(std::string name, Distribution distribution, Effect effect) {
    if (!distribution.is_fixed()) {
        random_.push_back(inputs_.size());
    }
    inputs_.push_back({std::move(name), std::move(distribution), effect});
    return inputs_.size() - 1;
}

std::size_t RandomInputs::add_choice(std::string name, Effect effect) {
    const std::size_t column =
        add(std::move(name), make_distribution("uniform", {{"min", 0}, {"max", 1}}), effect);
    inputs_[column].is_choice = true;
    return column;
}

std::optional<std::size_t> RandomInputs::find(const std::string& name) const {
    const auto found = std::ranges::find(inputs_, name, &Input::name);
    return found == inputs_.end() ? std::nullopt : std::optional<std::size_t>(found - inputs_.begin());
}

std::vector<Effect> RandomInputs::effects() const {
    std::vector<Effect> effects;
    for (const std::size_t column : random_) {
        effects.push_back(inputs_[column].effect);
    }
    const auto sign = [&](std::size_t axis) {
        return on_axis(axis).effect == Effect::unknown ? 0 : (on_axis(axis).effect == Effect::loads ? 1 : -1);
    };
    for (std::size_t axis = 0; axis < mixing_.count(); ++axis) {
        for (std::size_t moved = axis + 1; moved < mixing_.count(); ++moved) {
            if (mixing_(moved, axis) != 0 && mixing_(moved, axis) * sign(moved) * sign(axis) <= 0) {
                effects[axis] = Effect::unknown;
            }
        }
    }
    return effects;
}

RandomInputs RandomInputs::only(const std::vector<std::size_t>& columns) const {
    RandomInputs reduced;
    for (std::size_t column = 0; column < inputs_.size(); ++column) {
        const auto& [name, distribution, effect, is_choice] = inputs_[column];
        const bool kept = std::ranges::count(columns, column) > 0;
        reduced.add(name, kept ? distribution : Distribution(distribution.from_normal(0)), effect);
    }
    reduced.correlate(correlations_);
    return reduced;
}

RandomInputs RandomInputs::without_choices() const {
    std::vector<std::size_t> columns = random_;
    std::erase_if(columns, [&](std::size_t column) { return inputs_[column].is_choice; });
    return only(columns);
}

Points RandomInputs::with_fixed_values(std::size_t count) const {
    // Every sampling method comes through here for each batch.
    throw_if_stopped();
    Points values(count, inputs_.size());
    for (std::size_t column = 0; column < inputs_.size(); ++column) {
        if (const auto& distribution = inputs_[column].distribution; distribution.is_fixed()) {
            std::ranges::fill(values.column(column), distribution.from_normal(0));
        }
    }
    return values;
}

Points RandomInputs::from_normal(const Points& normal) const {
    Points values = with_fixed_values(normal.count());
    for (std::size_t axis = 0; axis < random_.size(); ++axis) {
        const auto column = values.column(random_[axis]);
        for (std::size_t source = is_correlated() ? 0 : axis; source <= axis; ++source) {
            const double weight = is_correlated() ? mixing_(axis, source) : 1;
            std::ranges::transform(column, normal.column(source), column.begin(),
                                   [=](double sum, double z) { return sum + weight * z; });
        }
        const auto& distribution = on_axis(axis).distribution;
        for (double& value : column) {
            value = distribution.from_normal(std::clamp(value, -largest_normal, largest_normal));
        }
    }
    return values;
}

Points RandomInputs::at_means(std::size_t count) const {
    Points values = with_fixed_values(count);
    for (const std::size_t column : random_) {
        std::ranges::fill(values.column(column), inputs_[column].distribution.mean());
    }
    return values;
}

BatchFunction RandomInputs::in_normal_space(BatchFunction model) const {
    return [inputs = *this, model = std::move(model)](const Points& normal) {
        return model(inputs.from_normal(normal));
    };
}

Points sobol_normals(std::size_t count, std::size_t dimensions, RandomStream stream) {
    Points points(count, dimensions);
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
        UniformColumn(SamplingMethod::sobol, 0, axis, stream.branch(axis)).fill(0, points.column(axis));
        take_normal_quantiles(points.column(axis));
    }
    return points;
}

std::pair<Points, std::vector<double>> widened_normals(std::size_t count, std::size_t dimensions,
                                                       RandomStream stream) {
    Points points = sobol_normals(count, dimensions, stream);
    std::vector<double> weights(count, 1);
    for (std::size_t axis = 0; axis < dimensions; ++axis) {
        const double spread = 1 + 1 / std::sqrt(static_cast<double>(dimensions));
        for (std::size_t i = 0; i < count; ++i) {
            weights[i] *= std::exp((1 - spread * spread) * points(i, axis) * points(i, axis) / 2);
            points(i, axis) *= spread;
        }
    }
    return {std::move(points), std::move(weights)};
}

InputSampler::InputSampler(const RandomInputs& inputs, const Sampling& sampling, RandomStream stream)
    : inputs_(inputs), count_(inputs.dimensions() > 0 ? sampling.samples : 1) {
    for (const std::size_t column : inputs.random_columns()) {
        columns_.emplace_back(sampling.method, count_, columns_.size(),
                              stream.branch(inputs.all()[column].name));
    }
}

void InputSampler::for_each_batch(const std::function<void(const Points&)>& use) const {
    const std::vector<std::size_t>& random = inputs_.random_columns();
    // Batches of one size share their memory, and so their fixed values.
    Points values(0, 0);
    for (std::size_t first = 0; first < count_; first += batch_size) {
        throw_if_stopped();
        const std::size_t count = std::min(batch_size, count_ - first);
        if (inputs_.is_correlated()) {
            Points normal(count, columns_.size());
            for (std::size_t axis = 0; axis < columns_.size(); ++axis) {
                columns_[axis].fill(first, normal.column(axis));
                take_normal_quantiles(normal.column(axis));
            }
            use(inputs_.from_normal(normal));
            continue;
        }
        if (values.count() != count) {
            values = inputs_.with_fixed_values(count);
        }
        for (std::size_t axis = 0; axis < columns_.size(); ++axis) {
            columns_[axis].fill(first, values.column(random[axis]));
            inputs_.on_axis(axis).distribution.take_quantiles(values.column(random[axis]));
        }
        use(values);
    }
}

}  // namespace freeboard::inline math
