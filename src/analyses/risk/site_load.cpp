#include "analyses/risk/site_load.hpp"

#include <algorithm>
#include <numeric>

#include "floods/yearly/ceiling_risk.hpp"
#include "risk/sum/routed_load.hpp"
#include "sites/dam/routing_doubts.hpp"
#include "sites/levee/levee_model.hpp"

namespace freeboard::inline analyses {

namespace {

/// The river's level in floods of every size, for a sample of the levee's other inputs.
ResponseSample river_levels(const LeveeYearInputs& in, const FloodLadder& ladder, std::size_t samples) {
    const LeveeModel model(in.levee, NamedInput{"flood", ladder.scale()}, in.sampling, in.stream);
    const RandomInputs& inputs = model.inputs();
    const std::size_t flood = inputs.find("flood").value();
    const std::size_t top = inputs.find("top_level").value();
    const std::size_t dimensions = inputs.dimensions();
    const std::size_t groups = dimensions > 1 ? response_group_count : 1;
    ResponseSample sample;
    for (std::size_t group = 0; group < groups; ++group) {
        // The flood has no correlation, so its own axis can be overwritten.
        auto [normal, weights] =
            dimensions > 1 ? widened_normals(samples / groups, dimensions - 1, in.stream.branch(group))
                           : std::pair(Points(1, 0), std::vector{1.0});
        Points all(normal.count(), dimensions);
        for (std::size_t axis = 0, other = 0; axis < dimensions; ++axis) {
            if (inputs.random_columns()[axis] != flood) {
                std::ranges::copy(normal.column(other++), all.column(axis).begin());
            }
        }
        Points values = inputs.from_normal(all);
        std::vector<FloodResponse> responses(values.count());
        for (int step = -32; step <= 72;
             step += step < 0 || step >= 48 || in.levee.waterway.is_reach() ? 2 : 1) {
            const double score = step / 8.0;
            std::ranges::fill(values.column(flood), ladder.scale().from_normal(score));
            const std::vector<double> reaches = in.levee.wind ? model.levels(values) : std::vector<double>{};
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

}  // namespace

SiteLoad::SiteLoad(LoadSource source) : source_(std::move(source)), curve_(source_.pool) {
    if (source_.river) {
        curve_ = source_.river->curve;
    } else if (source_.dam) {
        year_.emplace(*source_.dam, *source_.dam->flood);
    } else if (source_.levee) {
        levee_ladder_.emplace(*source_.levee->flood);
    }
    sample();
}

void SiteLoad::sample() {
    const std::optional<double> crest = source_.fails_at_crest ? source_.crest : std::nullopt;
    if (year_) {
        const StageResponse response = year_->response(samples_);
        is_sampled_ = response.is_sampled();
        was_cut_short_ = response.was_cut_short();
        curve_ = routed_load({response.samples(), response.ceiling(),
                              year_->router().dam().reservoir->highest_tabulated_level(), crest},
                             year_->ladder());
    } else if (levee_ladder_) {
        const Waterway& waterway = source_.levee.value().levee.waterway;
        ResponseSample levels = river_levels(source_.levee.value(), *levee_ladder_, samples_);
        is_sampled_ = levels.responses.size() > 1;
        const double top = waterway.sections.empty() ? waterway.rating.value().level.back() : infinity;
        curve_ = routed_load({{std::move(levels)}, infinity, top, crest}, *levee_ladder_);
    }
}

bool SiteLoad::refine() {
    // A profile along a reach costs a thousand times a normal depth.
    const bool is_reach = source_.levee && source_.levee->levee.waterway.is_reach();
    if (!is_sampled_ || samples_ >= (is_reach ? 4 * stage_samples : most_stage_samples)) {
        return false;
    }
    samples_ *= 4;
    sample();
    return true;
}

std::pair<double, Spread> SiteLoad::overtopping() const {
    if (source_.river) {
        return {source_.river->overtopping, source_.river->spread};
    }
    if (year_) {
        return {year_->overtopping().estimate.probability,
                year_->ladder().spread(year_->overtopping().weights)};
    }
    if (!curve_ || !source_.crest) {
        return {missing, {}};
    }
    const WaveLift* waves = curve_->waves();
    return {curve_
                ->exceedances(
                    {waves != nullptr ? waves->reach_of_level.inverse()(*source_.crest) : *source_.crest})
                .front(),
            {}};
}

void SiteLoad::check(Results& results) const {
    if (year_) {
        year_->router().check_continuity(results);
        warn_if_risk_rests_on_ceiling(year_->ladder(), year_->overtopping().weights, "overtopping", results);
    }
    if (was_cut_short_) {
        warn_of_cut_short(results);
    }
}

Curve spillway_rating(const Dam& dam) {
    constexpr int steps = 1000;
    const Reservoir& reservoir = *dam.reservoir;
    const double bed = dam.bed_level.from_normal(0);
    const double height = dam.crest_level.from_normal(0) - bed;
    const std::vector<Weir> weirs = dam.mean_weirs();
    std::vector<double> levels;
    for (int step = 0; step <= steps; ++step) {
        levels.push_back(bed + 1.5 * height * step / steps);
    }
    std::ranges::transform(weirs, std::back_inserter(levels), &Weir::crest_level);
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    std::vector<double> flows;
    for (const double level : levels) {
        double flow = std::max(
            reservoir.segments()[reservoir.segment_at_level(level)].outflow(reservoir.storage_at(level)),
            0.0);
        for (std::size_t i = 0; i < weirs.size(); ++i) {
            flow += dam.spillways[i].is_crest ? 0 : weirs[i].flow(level, infinity);
        }
        flows.push_back(flows.empty() ? flow : std::max(flow, flows.back()));
    }
    return {levels, flows};
}

}  // namespace freeboard::inline analyses
