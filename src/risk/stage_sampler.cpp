#include "risk/stage_sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/numerics.hpp"
#include "risk/flood_response.hpp"
#include "stats/normal.hpp"

namespace freeboard {

namespace {

using Position = std::vector<double>;

/// The normal deviates of yearly probabilities from 1e-2 to 1e-8.
constexpr std::array<double, 4> radii{2.3, 3.5, 4.6, 5.6};
constexpr std::size_t starts_per_radius = 3;
constexpr int climbs = 3;
constexpr double difference = 0.2;
/// A unit normal about one centre serves the points within this distance too.
constexpr double near = 0.9;
/// The part about the origin that is not widened, the part that is, and the part about the other centres.
constexpr double plain_share = 0.3;
constexpr double wide_share = 0.2;

double distance(const Position& a, const Position& b) {
    return std::sqrt(std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus{},
                                        [](double x, double y) { return (x - y) * (x - y); }));
}

std::vector<double> values_at(const BatchFunction& height, const std::vector<Position>& positions) {
    Points points(positions.size(), positions.front().size());
    for (std::size_t i = 0; i < points.count(); ++i) {
        for (std::size_t axis = 0; axis < points.dimensions(); ++axis) {
            points(i, axis) = positions[i][axis];
        }
    }
    return height(points);
}

/// The points at `step` from `centre`, forward and then back along each axis.
std::vector<Position> star(const Position& centre, double step) {
    std::vector<Position> positions(2 * centre.size(), centre);
    for (std::size_t axis = 0; axis < centre.size(); ++axis) {
        positions[2 * axis][axis] += step;
        positions[2 * axis + 1][axis] -= step;
    }
    return positions;
}

struct Summit {
    Position position;
    double height;
};

/// Moves over the sphere to where the slope points outward, for as long as that gains height.
Summit climb(const BatchFunction& height, Summit summit, double radius) {
    for (int i = 0; i < climbs; ++i) {
        const auto around = values_at(height, star(summit.position, difference));
        Position next(summit.position.size());
        for (std::size_t axis = 0; axis < next.size(); ++axis) {
            next[axis] = around[2 * axis] - around[2 * axis + 1];
        }
        const double steepness = distance(next, Position(next.size()));
        if (!(steepness > 0 && std::isfinite(steepness))) {
            break;
        }
        std::ranges::for_each(next, [&](double& each) { each *= radius / steepness; });
        const double reached = values_at(height, {next})[0];
        if (!(reached > summit.height)) {
            break;
        }
        summit = {next, reached};
    }
    return summit;
}

/// The highest points of a sphere in normal space are the likeliest causes of a level that is so rare.
std::vector<Summit> summits_of(const BatchFunction& height, std::size_t dimensions, double radius) {
    const auto starts = star(Position(dimensions), radius);
    const auto heights = values_at(height, starts);
    std::vector<Summit> summits;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        summits.push_back({starts[i], heights[i]});
    }
    std::ranges::stable_sort(summits, std::greater{}, &Summit::height);
    summits.resize(std::min(summits.size(), starts_per_radius));
    for (Summit& summit : summits) {
        summit = climb(height, summit, radius);
    }
    return summits;
}

/// Adds those that are not near one already there, without the flood's axis.
void add_centres(const BatchFunction& height, std::size_t dimensions, std::vector<Position>& centres) {
    double commoner_height = -infinity;
    for (const double radius : radii) {
        const auto summits = summits_of(height, dimensions, radius);
        for (const Summit& summit : summits) {
            const Position centre(summit.position.begin() + 1, summit.position.end());
            const bool is_new = std::ranges::none_of(
                centres, [&](const Position& each) { return distance(each, centre) < near; });
            // A level that a far commoner year reaches owes nothing to this point.
            if (is_new && summit.height > commoner_height) {
                centres.push_back(centre);
            }
        }
        commoner_height = std::ranges::max(summits, {}, &Summit::height).height;
    }
}

}  // namespace

StageSampler::StageSampler(const DamModel& model, double ceiling) {
    const RandomInputs& inputs = model.inputs();
    const std::size_t others = inputs.dimensions() - 1;
    std::vector<Position> centres{Position(others)};
    const BatchFunction level = [&](const Points& values) { return model.route(values, ceiling).levels; };
    add_centres(inputs.in_normal_space(level), others + 1, centres);
    // The losses need the years that fail the dam, which a rare wind or a low crest may bring at a common
    // level.
    const BatchFunction overflow = [&](const Points& values) {
        auto heights = model.freeboard(values, level(values));
        std::ranges::transform(heights, heights.begin(), std::negate{});
        return heights;
    };
    add_centres(inputs.in_normal_space(overflow), others + 1, centres);

    const double tail_share = centres.size() > 1 ? 1 - plain_share - wide_share : 0;
    mixture_ = {{centres.front(), 1, 1 - wide_share - tail_share},
                {centres.front(), 1 + 1 / std::sqrt(static_cast<double>(others)), wide_share}};
    for (std::size_t i = 1; i < centres.size(); ++i) {
        mixture_.push_back({centres[i], 1, tail_share / static_cast<double>(centres.size() - 1)});
    }
}

StageSampler::Sample StageSampler::draw(std::size_t group_size, RandomStream stream) const {
    Sample sample = mixture_.front().centre.size() == 1 ? draw_by_strata(group_size, stream)
                                                        : draw_by_sobol(group_size, stream);
    for (std::size_t i = 0; i < sample.points.count(); ++i) {
        sample.weights.push_back(weight_at(sample.points.point(i)));
    }
    return sample;
}

StageSampler::Sample StageSampler::draw_by_sobol(std::size_t group_size, RandomStream stream) const {
    const std::size_t others = mixture_.front().centre.size();
    std::vector<double> shares;
    std::ranges::transform(mixture_, std::back_inserter(shares), &Component::share);
    const Lottery lottery(shares);
    Points points(group_size * response_group_count, others);
    for (std::size_t group = 0; group < response_group_count; ++group) {
        // The first axis picks the component.
        const Points normals = sobol_normals(group_size, others + 1, stream.branch(group));
        for (std::size_t i = 0; i < group_size; ++i) {
            const Component& chosen = mixture_[lottery.draw(normal_cdf(normals(i, 0)))];
            for (std::size_t axis = 0; axis < others; ++axis) {
                points(group * group_size + i, axis) =
                    chosen.centre[axis] + chosen.spread * normals(i, axis + 1);
            }
        }
    }
    return {std::move(points), {}};
}

/// A single input is cut into strata of equal chance under the mixture, with one point in each. Every run of
/// neighbouring strata is dealt among the groups, so that each group is a fair sample too.
StageSampler::Sample StageSampler::draw_by_strata(std::size_t group_size, RandomStream stream) const {
    constexpr double reach = 30;
    const std::size_t count = group_size * response_group_count;
    Sample sample{Points(count, 1), {}};
    for (std::size_t run = 0; run < group_size; ++run) {
        for (const std::size_t group : random_permutation(response_group_count, stream.branch(run))) {
            const std::size_t stratum = sample.strata.size();
            const double wanted =
                (static_cast<double>(stratum) + stream.uniform(stratum)) / static_cast<double>(count);
            const auto excess = [&](double score) {
                double chance = 0;
                for (const auto& [centre, spread, share] : mixture_) {
                    chance += share * normal_cdf((score - centre[0]) / spread);
                }
                return chance - wanted;
            };
            sample.strata.push_back(group * group_size + run);
            sample.points(sample.strata.back(), 0) = find_root(excess, -reach, reach);
        }
    }
    return sample;
}

double StageSampler::weight_at(const Position& point) const {
    const double from_origin = distance(point, mixture_.front().centre);
    double density_ratio = 0;
    for (const auto& [centre, spread, share] : mixture_) {
        const double from_centre = distance(point, centre) / spread;
        density_ratio += share * std::exp((from_origin * from_origin - from_centre * from_centre) / 2 -
                                          static_cast<double>(point.size()) * std::log(spread));
    }
    return 1 / density_ratio;
}

}  // namespace freeboard
