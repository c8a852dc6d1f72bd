#include "risk/levels/stage_sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include "core/numerics.hpp"
#include "math/stats/normal.hpp"
#include "risk/levels/flood_response.hpp"

namespace freeboard::inline risk {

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

/// A point on the sphere of this radius about the origin.
struct Summit {
    double radius;
    Position position;
    double height;
};

/// The point of the sphere to which the slope leads, from the heights at a star about the summit.
std::optional<Position> uphill(const Summit& summit, std::span<const double> around) {
    Position next(summit.position.size());
    for (std::size_t axis = 0; axis < next.size(); ++axis) {
        next[axis] = around[2 * axis] - around[2 * axis + 1];
    }
    const double steepness = distance(next, Position(next.size()));
    if (!(steepness > 0 && std::isfinite(steepness))) {
        return std::nullopt;
    }
    std::ranges::for_each(next, [&](double& each) { each *= summit.radius / steepness; });
    return next;
}

/// Moves each summit uphill, and returns those that gained height. They move together, since a few floods
/// cost as much to route as many.
std::vector<Summit*> climb(const BatchFunction& height, const std::vector<Summit*>& climbing) {
    std::vector<Position> stars;
    for (const Summit* summit : climbing) {
        std::ranges::move(star(summit->position, difference), std::back_inserter(stars));
    }
    const std::vector<double> around = values_at(height, stars);
    const std::size_t star_size = stars.size() / climbing.size();
    std::vector<Summit*> moving;
    std::vector<Position> goals;
    for (std::size_t i = 0; i < climbing.size(); ++i) {
        if (auto goal = uphill(*climbing[i], std::span(around).subspan(i * star_size, star_size))) {
            moving.push_back(climbing[i]);
            goals.push_back(std::move(*goal));
        }
    }
    const std::vector<double> reached = goals.empty() ? std::vector<double>{} : values_at(height, goals);
    std::vector<Summit*> risen;
    for (std::size_t i = 0; i < moving.size(); ++i) {
        if (reached[i] > moving[i]->height) {
            *moving[i] = {moving[i]->radius, goals[i], reached[i]};
            risen.push_back(moving[i]);
        }
    }
    return risen;
}

/// By radius. The highest points of a sphere in normal space are the likeliest causes of a level that is so
/// rare.
std::vector<std::vector<Summit>> summits_of(const BatchFunction& height, std::size_t dimensions) {
    std::vector<Position> starts;
    for (const double radius : radii) {
        std::ranges::move(star(Position(dimensions), radius), std::back_inserter(starts));
    }
    const auto heights = values_at(height, starts);
    std::vector<std::vector<Summit>> spheres(radii.size());
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const std::size_t sphere = i / (2 * dimensions);
        spheres[sphere].push_back({radii.at(sphere), starts[i], heights[i]});
    }
    std::vector<Summit*> climbing;
    for (std::vector<Summit>& summits : spheres) {
        std::ranges::stable_sort(summits, std::greater{}, &Summit::height);
        summits.resize(std::min(summits.size(), starts_per_radius));
        for (Summit& summit : summits) {
            climbing.push_back(&summit);
        }
    }
    for (int i = 0; i < climbs && !climbing.empty(); ++i) {
        climbing = climb(height, climbing);
    }
    return spheres;
}

/// Adds those that are not near one already there, without the flood's axis.
void add_centres(const BatchFunction& height, std::size_t dimensions, std::vector<Position>& centres) {
    double commoner_height = -infinity;
    for (const std::vector<Summit>& summits : summits_of(height, dimensions)) {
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
    const DiscreteLaw components(shares);
    Points points(group_size * response_group_count, others);
    for (std::size_t group = 0; group < response_group_count; ++group) {
        // The first axis picks the component.
        const Points normals = sobol_normals(group_size, others + 1, stream.branch(group));
        for (std::size_t i = 0; i < group_size; ++i) {
            const Component& chosen = mixture_[components.draw(normal_cdf(normals(i, 0)))];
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

}  // namespace freeboard::inline risk
