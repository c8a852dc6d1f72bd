#include "risk/levels/levee_levels.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <numeric>
#include <vector>

#include "risk/levels/routed_load.hpp"
#include "risk/levels/stage_response.hpp"
#include "sites/levee/levee_model.hpp"

namespace freeboard::inline risk {

namespace {

/// A line between two floods may be out by this share of its rise, and is halved at most so often.
constexpr double line_tolerance = 0.02;
constexpr int most_halvings = 4;

/// The scores of the floods to try: more wherever the level bends at the mean inputs, and one at each row of
/// a rating.
std::vector<double> levee_scores(const Levee& levee, const LeveeModel& model, const FloodLadder& ladder) {
    std::vector<double> scores;
    for (int step = -32; step <= 92; step += step < 0 || step >= 48 || levee.waterway.is_reach() ? 2 : 1) {
        scores.push_back(step / 8.0);
    }
    for (const double flow : levee.waterway.rating ? levee.waterway.rating->flow : std::vector<double>{}) {
        if (const double score = ladder.scale().to_normal(flow);
            score > scores.front() && score < scores.back()) {
            scores.insert(std::ranges::lower_bound(scores, score), score);
        }
    }
    scores.erase(std::unique(scores.begin(), scores.end()), scores.end());
    const auto level = [&](double score) { return model.still_level(ladder.scale().from_normal(score)); };
    for (int halving = 0; halving < most_halvings; ++halving) {
        for (std::size_t i = scores.size() - 1; i > 0; --i) {
            const double low = level(scores[i - 1]);
            const double high = level(scores[i]);
            const double middle = std::midpoint(scores[i - 1], scores[i]);
            if (middle > 0 && middle < 7 &&
                std::abs(level(middle) - (low + high) / 2) > line_tolerance * (high - low) + 1e-6) {
                scores.insert(scores.begin() + static_cast<std::ptrdiff_t>(i), middle);
            }
        }
    }
    return scores;
}

/// The river's level in floods of every size, for a sample of the levee's other inputs.
ResponseSample waterway_levels(const SiteModel& site, const FloodLadder& ladder, std::size_t samples) {
    const Levee& levee = site.levee.value();
    const RandomStream stream = site.stream.branch("levels");
    const LeveeModel model(levee, NamedInput{"flood", ladder.scale()}, site.sampling, stream);
    const std::vector<double> scores = levee_scores(levee, model, ladder);
    const RandomInputs& inputs = model.inputs();
    const std::size_t flood = inputs.find("flood").value();
    const std::size_t top = inputs.find("top_level").value();
    const std::size_t dimensions = inputs.dimensions();
    const std::size_t groups = dimensions > 1 ? response_group_count : 1;
    ResponseSample sample;
    for (std::size_t group = 0; group < groups; ++group) {
        // The flood has no correlation, so its own axis can be overwritten.
        auto [normal, weights] = dimensions > 1
                                     ? widened_normals(samples / groups, dimensions - 1, stream.branch(group))
                                     : std::pair(Points(1, 0), std::vector{1.0});
        Points all(normal.count(), dimensions);
        for (std::size_t axis = 0, other = 0; axis < dimensions; ++axis) {
            if (inputs.random_columns()[axis] != flood) {
                std::ranges::copy(normal.column(other++), all.column(axis).begin());
            }
        }
        Points values = inputs.from_normal(all);
        std::vector<FloodResponse> responses(values.count());
        for (const double score : scores) {
            std::ranges::fill(values.column(flood), ladder.scale().from_normal(score));
            const std::vector<double> reaches = levee.wind ? model.levels(values) : std::vector<double>{};
            for (std::size_t i = 0; i < responses.size(); ++i) {
                const double still = model.waterway().level(values, i, values(i, flood));
                responses[i].points.push_back(
                    {score, still, reaches.empty() ? 0 : reaches[i] - still, values(i, top)});
            }
        }
        sample.responses.insert(sample.responses.end(), responses.begin(), responses.end());
        sample.weights.insert(sample.weights.end(), weights.begin(), weights.end());
    }
    const double total = std::accumulate(sample.weights.begin(), sample.weights.end(), 0.0);
    for (double& weight : sample.weights) {
        weight /= total;
    }
    return sample;
}

class LeveeLevels final : public YearlyLevels {
public:
    explicit LeveeLevels(const SiteModel& model) : model_(model), ladder_(*model.flood) {}

    YearlyChance overtopping() override {
        for (int refinement = 0;; ++refinement) {
            const YearlyChance chance = overtopping_under(model_, *load(Floods::fitted, {}, refinement),
                                                          load(Floods::expected, {}, refinement).get());
            if (!is_imprecise(chance.fitted, model_.sampling.target_cv) || refinement == most_refinements()) {
                return chance;
            }
        }
    }

    std::vector<Stage> stages() override { return stages_under(*load(Floods::fitted, {}, 0)); }

    LoadPointer load(Floods floods, const GateCase& /*gates*/, int refinement) override {
        const Waterway& waterway = model_.levee.value().waterway;
        const double top = waterway.sections.empty() ? waterway.rating.value().level.back() : infinity;
        if (floods == Floods::expected && !model_.flood->is_uncertain()) {
            return nullptr;
        }
        return routed_load({{sample(refinement)}, infinity, top, median_crest(model_)}, ladder_, floods);
    }

    int most_refinements() override {
        // A profile along a reach costs a thousand times a normal depth.
        return sample(0).responses.size() == 1
                   ? 0
                   : most_stage_refinements - (model_.levee.value().waterway.is_reach() ? 1 : 0);
    }

private:
    const ResponseSample& sample(int refinement) {
        const auto [known, is_new] = samples_.try_emplace(refinement);
        if (is_new) {
            known->second = waterway_levels(model_, ladder_, stage_samples(refinement));
        }
        return known->second;
    }

    const SiteModel& model_;
    FloodLadder ladder_;
    std::map<int, ResponseSample> samples_;
};

}  // namespace

std::unique_ptr<YearlyLevels> levee_levels(const SiteModel& model) {
    return std::make_unique<LeveeLevels>(model);
}

}  // namespace freeboard::inline risk
