// Where a river's years are sampled.
#pragma once

#include <cstddef>
#include <vector>

#include "math/reliability/limit_state.hpp"
#include "math/stats/random_stream.hpp"

namespace freeboard::inline risk {

/// A mixture that is sampled in place of the standard normal, to meet rare years often. Each part has a law
/// of its own for the storm, which is the first axis, and shifts a few of the others.
class YearProposal {
public:
    /// A normal law in place of the standard one, on one axis.
    struct Shift {
        std::size_t axis = 0;
        double mean = 0;
        double sd = 1;

        bool operator==(const Shift&) const = default;
    };
    using Shifts = std::vector<Shift>;

    /// Shares need only be in proportion.
    void add(double share, double storm_mean, double storm_sd, Shifts shifts = {});
    /// A part whose storms are of every size.
    void add_all_storms(double share);

    /// A scrambled Sobol sequence. The storm has its first coordinate, and so is spread evenly.
    Points draw(std::size_t count, std::size_t dimensions, RandomStream stream) const;

    /// The mixture's density over the standard normal's, at each point.
    std::vector<double> density_ratios(const Points& points) const;

private:
    struct Part {
        /// Its share of the whole in each narrow band of storms.
        std::vector<double> masses;
        Shifts shifts;
    };

    void add(double share, std::vector<double> masses, Shifts shifts);

    /// The share of the whole that is below each band of storms, and then the whole.
    std::vector<double> masses_below() const;

    std::vector<Part> parts_;
};

/// Normal scores of the storm. Those outside are never drawn.
inline constexpr double least_storm = -5;
inline constexpr double greatest_storm = 9;

/// A column of the unit cube for each axis: Sobol's as far as they go.
Points spread_uniforms(std::size_t count, std::size_t dimensions, RandomStream stream);

}  // namespace freeboard::inline risk
