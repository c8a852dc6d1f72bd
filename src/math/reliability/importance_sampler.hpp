#pragma once

#include <cstddef>
#include <vector>

#include "math/reliability/limit_state.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline math {

using Position = std::vector<double>;

/// Averages a function with values from 0 to 1 over the standard normal, however far out its mass lies.
/// It samples a mixture with a normal about each region that matters, and a wide one about the origin
/// that finds regions the seeds missed.
class ImportanceSampler {
public:
    /// `radius` is roughly how far from the origin the mass is expected.
    ImportanceSampler(std::size_t dimensions, double radius, RandomStream stream);

    /// One that samples the standard normal as it is.
    static ImportanceSampler plain(std::size_t dimensions, RandomStream stream);
    /// One that is adapted from the origin and from each local maximum along the axes.
    static ImportanceSampler adapted_along_axes(const BatchFunction& integrand, std::size_t dimensions,
                                                RandomStream stream);

    /// Climbs from each seed to a region, and shares the samples among the regions.
    void adapt(const BatchFunction& integrand, const std::vector<Position>& seeds);

    /// `known` plus the average, from independent scrambled Sobol replicates, whose spread gives the error.
    /// They double until the error is within `target_cv` of the result. `known` may be negative.
    /// After each batch, `on_weights` gets its points' weights, whose mean is 1. An error of `enough` also
    /// ends it.
    Estimate integrate(const BatchFunction& integrand, double known, double target_cv,
                       const std::function<void(std::span<const double>)>& on_weights = {},
                       double enough = 0) const;

private:
    struct Component {
        Position centre;
        double spread;
        std::size_t count;
    };
    using Mixture = std::vector<Component>;

    Points draw(const Mixture& mixture, const std::vector<RandomStream>& replicates,
                std::size_t skipped_rounds, std::size_t rounds) const;
    std::vector<Position> climb(const BatchFunction& integrand, std::vector<Position> centres) const;
    bool share_out(const BatchFunction& integrand, std::vector<Position>& centres, std::size_t round);
    Component wide_component(std::size_t count) const;

    /// For each point, the mixture's density over the standard normal's; by component if `parts` is given.
    static std::vector<double> density_ratios(const Mixture& mixture, const Points& points,
                                              Points* parts = nullptr);

    std::size_t dimensions_;
    double spread_;
    double wide_spread_;
    std::size_t unit_count_;
    RandomStream stream_;
    Mixture mixture_;
};

}  // namespace freeboard::inline math
