#include "risk/levels/annual_probability.hpp"

#include <algorithm>
#include <cmath>

#include "math/reliability/importance_sampler.hpp"
#include "risk/levels/flood_search.hpp"

namespace freeboard::inline risk {
namespace {

/// Above this chance, the other inputs' tails add little, and sampling them as they are keeps a certainty
/// exact.
constexpr double common_chance = 0.2;
constexpr double scan_step = 0.25;

/// Where, along the flood's score, failure starts (+1) or stops (-1) for a sample.
struct Edge {
    std::size_t sample;
    double score;
    double sign;
    /// Of a greater flood.
    double chance = missing;
};

class OvertoppingFloods {
public:
    OvertoppingFloods(const DamModel& model, RandomStream stream)
        : margin_(model.inputs().in_normal_space(
              [&model](const Points& values) { return model.margin(values); })),
          stream_(stream) {
        if (model.inputs().effects().front() == Effect::loads) {
            search_.emplace(margin_, model.inputs().dimensions());
        }
    }

    std::vector<Edge> edges(const Points& others) {
        if (!search_) {
            return scan(others);
        }
        std::vector<Edge> found;
        for (const double score : search_->scores(others)) {
            found.push_back({found.size(), score, 1});
        }
        return found;
    }

    bool is_exact() const { return search_.has_value(); }

    /// With nothing to sample, the error is what the routing's error in level would change. That is large
    /// where the level hardly depends on the flood.
    double error_of_one(const std::vector<Edge>& edges, const FloodLadder& ladder) const {
        constexpr double nearby = 0.02;
        const double score = edges.front().score;
        if (!std::isfinite(score)) {
            return 0;
        }
        const double fall = std::abs(margin_(with_flood_score(Points(1, 0), score - nearby))[0]);
        const double shift = nearby * rk4_tolerance / std::max(fall, rk4_tolerance / 10);
        return ladder.chance_above(score - shift) - ladder.chance_above(score);
    }

private:
    /// A larger flood may do less harm, so each cell of scores is judged by one random point in it. That is
    /// unbiased however narrow a band of failing floods is, which a search for the band's ends would not be.
    std::vector<Edge> scan(const Points& others) {
        std::vector<Edge> found;
        std::vector<bool> failing(others.count());
        Points points = with_flood_score(others, 0);
        for (int cell = 0; FloodLadder::lowest_score + cell * scan_step < FloodLadder::highest_score;
             ++cell) {
            const double low = FloodLadder::lowest_score + cell * scan_step;
            // Within a cell the normal density falls off nearly exponentially.
            const double decay = (low + scan_step / 2) * scan_step;
            stream_.fill_uniform(draws_, points.column(0));
            draws_ += others.count();
            for (double& value : points.column(0)) {
                value = low - scan_step * std::log1p(value * std::expm1(-decay)) / decay;
            }
            const auto margins = margin_(points);
            for (std::size_t i = 0; i < margins.size(); ++i) {
                if ((margins[i] < 0) != failing[i]) {
                    failing[i] = !failing[i];
                    found.push_back({i, cell == 0 ? -infinity : low, failing[i] ? 1.0 : -1.0});
                }
            }
        }
        return found;
    }

    BatchFunction margin_;
    /// Absent if a larger flood may do less harm.
    std::optional<FloodSearch> search_;
    RandomStream stream_;
    std::uint64_t draws_ = 0;
};

AnnualProbability in_one_state(const DamModel& model, const FloodLadder& ladder, double target_cv,
                               double elsewhere, RandomStream stream, const ChanceAbove* other_curve) {
    OvertoppingFloods floods(model, stream.branch("scan"));
    const std::size_t others = model.inputs().dimensions() - 1;
    AnnualProbability result{{}, FloodLadder::Weights(FloodLadder::size)};
    std::vector<Edge> edges;
    // A scan is random even when nothing else is, so the sampler then gets an axis that the model ignores.
    const BatchFunction chance = [&](const Points& points) {
        edges = floods.edges(others > 0 ? points : Points(points.count(), 0));
        std::vector<double> chances(points.count());
        for (Edge& edge : edges) {
            edge.chance = ladder.chance_above(edge.score);
            chances[edge.sample] +=
                edge.sign * (other_curve != nullptr ? (*other_curve)(edge.score) : edge.chance);
        }
        return chances;
    };
    double samples = 0;
    const auto record = [&](std::span<const double> weights) {
        samples += static_cast<double>(weights.size());
        for (const Edge& edge : edges) {
            ladder.add_floods_above({edge.score, edge.chance}, edge.sign * weights[edge.sample],
                                    result.weights);
        }
    };

    const double central = chance(Points(1, others))[0];
    if (others == 0 && floods.is_exact()) {
        record(std::vector{1.0});
        result.estimate = {central, floods.error_of_one(edges, ladder)};
        return result;
    }
    ImportanceSampler sampler = central > common_chance || others == 0
                                    ? ImportanceSampler::plain(std::max<std::size_t>(others, 1), stream)
                                    : ImportanceSampler::adapted_along_axes(chance, others, stream);
    result.estimate = sampler.integrate(chance, 0, target_cv, record, target_cv * elsewhere);
    for (double& weight : result.weights) {
        weight /= samples;
    }
    return result;
}

}  // namespace

AnnualProbability annual_probability(const DamRouter& router, DamLoad load, const FloodLadder& ladder,
                                     double target_cv, RandomStream stream, const ChanceAbove* other_curve) {
    AnnualProbability total{{}, FloodLadder::Weights(FloodLadder::size)};
    const auto states = router.states();
    for (std::size_t i = 0; i < states.size(); ++i) {
        load.state = states[i];
        const double chance = states[i].chance;
        // A state that adds little to the sum so far needs no precision of its own.
        const double elsewhere = total.estimate.probability / chance / static_cast<double>(2 * states.size());
        const DamModel model(router, load);
        // With only the level of failure to sample, Sobol points soon reach the routing's own precision.
        const bool is_cheap =
            load.failure_level && model.inputs().dimensions() == 2 && !router.dam().has_inflow_rule();
        const double state_cv = is_cheap ? std::min(target_cv, routing_cv) : 0.85 * target_cv;
        const auto [part, weights] =
            in_one_state(model, ladder, state_cv, elsewhere, stream.branch(i), other_curve);
        total.estimate = {total.estimate.probability + chance * part.probability,
                          std::hypot(total.estimate.standard_error, chance * part.standard_error),
                          total.estimate.converged && part.converged};
        std::ranges::transform(total.weights, weights, total.weights.begin(),
                               [=](double sum, double each) { return sum + chance * each; });
    }
    total.estimate.probability = std::clamp(total.estimate.probability, 0.0, 1.0);
    total.estimate.add_numerical_error(routing_cv);
    return total;
}

}  // namespace freeboard::inline risk
