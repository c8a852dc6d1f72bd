#include "math/reliability/moment_methods.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <array>
#include <cmath>

#include "math/reliability/matrix_view.hpp"
#include "math/stats/running_moments.hpp"

namespace freeboard::inline math {
namespace {

/// In standard deviations: wide enough that a routing's tolerance does not show in a slope.
constexpr double derivative_step = 0.03;

Points correlation_matrix(const RandomInputs& inputs) {
    Points matrix(inputs.dimensions(), inputs.dimensions());
    for (std::size_t i = 0; i < matrix.count(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            matrix(i, j) = matrix(j, i) = inputs.value_correlation(i, j);
        }
    }
    return matrix;
}

/// The output at points given in standard deviations from the means.
std::vector<double> evaluate(const RandomInputs& inputs, const BatchFunction& output, const Points& offsets) {
    Points values = inputs.at_means(offsets.count());
    for (std::size_t axis = 0; axis < inputs.dimensions(); ++axis) {
        const double sd = inputs.on_axis(axis).distribution.sd();
        for (std::size_t i = 0; i < offsets.count(); ++i) {
            values(i, inputs.random_columns()[axis]) += sd * offsets(i, axis);
        }
    }
    return output(values);
}

OutputMoments weighted(const std::vector<double>& values, const std::vector<double>& weights) {
    double mean = values[0];
    for (std::size_t i = 0; i < values.size(); ++i) {
        mean += weights[i] * (values[i] - values[0]);
    }
    double variance = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        variance += weights[i] * (values[i] - mean) * (values[i] - mean);
    }
    return {mean, std::sqrt(variance)};
}

/// From the rises over four steps, two on each side of the mean. A step that rises far more than all the
/// others holds a jump, and the two steps on the other side then give the slope.
double slope_from(const std::array<double, 4>& rises) {
    constexpr double jump_ratio = 5;
    const auto is_jump = [&](double inner, double other_inner) {
        return std::abs(inner) >
               jump_ratio * std::max({std::abs(rises[0]), std::abs(other_inner), std::abs(rises[3])});
    };
    if (is_jump(rises[1], rises[2])) {
        return (rises[2] + rises[3]) / (2 * derivative_step);
    }
    if (is_jump(rises[2], rises[1])) {
        return (rises[0] + rises[1]) / (2 * derivative_step);
    }
    return (rises[1] + rises[2]) / (2 * derivative_step);
}

OutputMoments first_order(const RandomInputs& inputs, const BatchFunction& output) {
    const std::size_t n = inputs.dimensions();
    constexpr std::array<double, 4> steps{-2, -1, 1, 2};
    Points offsets(steps.size() * n + 1, n);
    for (std::size_t axis = 0; axis < n; ++axis) {
        for (std::size_t i = 0; i < steps.size() && !inputs.on_axis(axis).is_choice; ++i) {
            offsets(steps.size() * axis + i, axis) = steps[i] * derivative_step;
        }
    }
    const auto values = evaluate(inputs, output, offsets);
    const auto slope = [&](std::size_t axis) {
        const auto near = std::span(values).subspan(steps.size() * axis);
        const double at_means = values.back();
        return slope_from({near[1] - near[0], at_means - near[1], near[2] - at_means, near[3] - near[2]});
    };
    const Points correlations = correlation_matrix(inputs);
    std::vector<double> shares(n);
    double variance = 0;
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
            shares[i] += slope(i) * correlations(i, j) * slope(j);
        }
        variance += shares[i];
    }
    for (double& share : shares) {
        share = variance > 0 ? share / variance : 0;
    }
    return {values.back(), std::sqrt(variance), shares};
}

/// Two points for each input match its three moments, and a term for each pair matches their correlation.
OutputMoments rosenblueth(const RandomInputs& inputs, const BatchFunction& output) {
    const std::size_t n = inputs.dimensions();
    const Points correlations = correlation_matrix(inputs);
    Points offsets(std::size_t{1} << n, n);
    for (std::size_t axis = 0; axis < n; ++axis) {
        const double half_skew = inputs.on_axis(axis).distribution.skew() / 2;
        for (std::size_t i = 0; i < offsets.count(); ++i) {
            offsets(i, axis) = half_skew + ((i >> axis & 1U) != 0 ? 1 : -1) * std::hypot(1, half_skew);
        }
    }
    std::vector<double> weights(offsets.count());
    for (std::size_t i = 0; i < weights.size(); ++i) {
        double independent = 1;
        double pairs = 0;
        for (std::size_t a = 0; a < n; ++a) {
            independent /= 1 + offsets(i, a) * offsets(i, a);
            for (std::size_t b = 0; b < a; ++b) {
                pairs += correlations(a, b) * offsets(i, a) * offsets(i, b);
            }
        }
        weights[i] = independent * (1 + pairs);
    }
    return weighted(evaluate(inputs, output, offsets), weights);
}

OutputMoments harr(const RandomInputs& inputs, const BatchFunction& output) {
    const std::size_t n = inputs.dimensions();
    const Points correlations = correlation_matrix(inputs);
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(as_matrix(correlations));
    Points offsets(2 * n, n);
    std::vector<double> weights;
    for (Eigen::Index i = 0; i < static_cast<Eigen::Index>(2 * n); ++i) {
        as_matrix(offsets).row(i) = (i % 2 == 0 ? 1 : -1) * std::sqrt(n) * solver.eigenvectors().col(i / 2);
        weights.push_back(solver.eigenvalues()[i / 2] / static_cast<double>(2 * n));
    }
    return weighted(evaluate(inputs, output, offsets), weights);
}

}  // namespace

const Names& moment_method_names() {
    static const Names names{"mfosm", "rosenblueth", "harr", "mc", "lhs", "sobol"};
    return names;
}

OutputMoments output_moments(const RandomInputs& inputs, const BatchFunction& output, std::string_view method,
                             Sampling sampling, RandomStream stream) {
    if (method == "mfosm" || inputs.dimensions() == 0) {
        return first_order(inputs, output);
    }
    if (method == "rosenblueth" || method == "harr") {
        return (method == "harr" ? harr : rosenblueth)(inputs, output);
    }
    sampling.method = sampling_method(method).value_or(sampling.method);
    RunningMoments moments;
    InputSampler(inputs, sampling, stream).for_each_batch([&](const Points& values) {
        for (const double value : output(values)) {
            moments.add(value);
        }
    });
    return {moments.mean(), moments.sd()};
}

}  // namespace freeboard::inline math
