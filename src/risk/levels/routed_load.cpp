#include "risk/levels/routed_load.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/stats/running_moments.hpp"
#include "risk/levels/stage_response.hpp"
#include "risk/levels/wave_lift.hpp"

namespace freeboard::inline risk {

namespace {

/// The share by which straight lines between routed floods and tabulated levels may misstate a chance.
constexpr double interpolation_cv = 0.005;
/// Stands for a chance of zero, which has no normal deviate.
constexpr double least_chance = 1e-200;

struct Exceedances : HeightChances {
    /// For each group of the sample, how far it departs from the whole, as a share of the chance.
    std::vector<std::vector<double>> departures;

    std::vector<double> at(const std::vector<double>& loads) const {
        std::vector<double> found = interpolate(heights, chances, Interpolation::normal, loads);
        std::ranges::replace_if(
            found, [](double chance) { return chance <= least_chance; }, 0.0);
        return found;
    }
};

double lift_at(const ResponsePoint& point, const RoutedYears& years) {
    return point.wind_rise + (years.median_crest ? *years.median_crest - point.crest_level : 0);
}

std::vector<double> height_grid(const RoutedYears& years, bool with_waves) {
    std::vector<double> heights;
    for (const ResponseSample& sample : years.samples) {
        for (const FloodResponse& response : sample.responses) {
            for (const ResponsePoint& point : response.points) {
                heights.push_back(point.level + (with_waves ? lift_at(point, years) : 0));
            }
        }
    }
    return level_grid(std::move(heights), years.ceiling);
}

/// The chance of the floods above a score, each counted by its lift. A wind or a crest that is correlated
/// with the flood makes the lift change along a response.
class LiftAbove {
public:
    LiftAbove(const FloodResponse& response, const RoutedYears& years, const ChanceAbove& chance_above)
        : lines_(response.points.size() - 1) {
        const auto& points = response.points;
        double chance = chance_above(points.back().score);
        double lifted = chance * lift_at(points.back(), years);
        for (std::size_t k = lines_.size(); k-- > 0;) {
            const double lift = (lift_at(points[k], years) + lift_at(points[k + 1], years)) / 2;
            lines_[k] = {points[k + 1].score, chance, lifted, lift};
            const double chance_before = chance_above(points[k].score);
            lifted += (chance_before - chance) * lift;
            chance = chance_before;
        }
    }

    /// `chance` is that of the floods above the score. The scores must not fall from one call to the next.
    double operator()(double score, double chance) {
        while (next_ + 1 < lines_.size() && lines_[next_].last_score < score) {
            ++next_;
        }
        const Line& line = lines_[next_];
        return line.lifted_beyond + (chance - line.chance_beyond) * line.lift;
    }

private:
    struct Line {
        double last_score = 0;
        double chance_beyond = 0;
        double lifted_beyond = 0;
        double lift = 0;
    };

    std::vector<Line> lines_;
    std::size_t next_ = 0;
};

void add_crossings(const RoutedYears& years, const ResponseSample& sample, const ChanceAbove& chance_above,
                   bool with_waves, Exceedances& table) {
    const auto& responses = sample.responses;
    const auto& weights = sample.weights;
    const std::size_t group_count = responses.size() > 1 ? response_group_count : 1;
    std::vector chances(group_count, std::vector<double>(table.heights.size()));
    std::vector<double> group_weights(group_count);
    for (std::size_t i = 0; i < responses.size(); ++i) {
        const FloodResponse& response = responses[i];
        const std::size_t group = i * group_count / responses.size();
        group_weights[group] += weights[i];
        std::optional<LiftAbove> lift_above;
        if (with_waves) {
            lift_above.emplace(response, years, chance_above);
        }
        const auto height = [&](const ResponsePoint& point) {
            return point.level + (with_waves ? lift_at(point, years) : 0);
        };
        for_each_crossing(response, height, table.heights, [&](std::size_t m, double score, double sign) {
            const double chance = chance_above(score);
            chances[group][m] += sign * weights[i] * chance;
            if (lift_above) {
                table.lifts[m] += sign * weights[i] * (*lift_above)(score, chance);
            }
        });
    }
    const double total_weight = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t m = 0; m < table.heights.size() && total_weight > 0; ++m) {
        double chance = 0;
        for (const std::vector<double>& by_height : chances) {
            chance += by_height[m];
        }
        table.chances[m] += chance;
        for (std::size_t group = 0; group < group_count; ++group) {
            table.departures[group][m] += chances[group][m] - chance * group_weights[group] / total_weight;
        }
    }
}

Exceedances tabulate(const RoutedYears& years, const ChanceAbove& chance_above, bool with_waves) {
    const std::vector<double> heights = height_grid(years, with_waves);
    const std::vector<double> zeros(heights.size());
    Exceedances table{{heights, zeros, zeros}, std::vector(response_group_count, zeros)};
    for (const ResponseSample& sample : years.samples) {
        add_crossings(years, sample, chance_above, with_waves, table);
    }
    for (std::size_t m = 0; m < heights.size(); ++m) {
        table.chances[m] = std::clamp(table.chances[m], least_chance, m > 0 ? table.chances[m - 1] : 1);
        for (std::vector<double>& departures : table.departures) {
            departures[m] /= std::max(table.chances[m], 1e-100);
        }
    }
    return table;
}

class RoutedLoad final : public LoadCurve {
public:
    RoutedLoad(RoutedYears years, const FloodLadder& ladder, const ChanceAbove& chance_above)
        : years_(std::move(years)), ladder_(ladder), still_(tabulate(years_, chance_above, false)) {
        double least_lift = infinity;
        double most_lift = -infinity;
        for (const ResponseSample& sample : years_.samples) {
            for (const FloodResponse& response : sample.responses) {
                for (const ResponsePoint& point : response.points) {
                    least_lift = std::min(least_lift, lift_at(point, years_));
                    most_lift = std::max(most_lift, lift_at(point, years_));
                }
            }
        }
        if (least_lift != 0 || most_lift != 0) {
            reach_ = tabulate(years_, chance_above, true);
            waves_ = waves_from(still_, reach_, least_lift, most_lift);
        }
    }

    std::vector<double> fine_loads() const override {
        std::vector<double> loads = waves_ ? waves_->reach_of_level.x() : std::vector<double>{};
        std::erase_if(loads, [&](double load) {
            return load <= still_.heights.front() || load >= still_.heights.back();
        });
        for (std::size_t m = 0; m < still_.heights.size(); ++m) {
            // With few responses the levels lie far apart.
            const double change = m > 0 ? std::log(still_.chances[m - 1] / still_.chances[m]) : 0;
            const int parts = static_cast<int>(std::clamp(change / 0.08, 1.0, 8.0));
            for (int part = 0; part < parts; ++part) {
                loads.push_back(std::lerp(still_.heights[m], still_.heights[m - std::min<std::size_t>(m, 1)],
                                          static_cast<double>(part) / parts));
            }
        }
        std::ranges::sort(loads);
        return loads;
    }

    std::vector<double> exceedances(const std::vector<double>& loads) const override {
        return still_.at(loads);
    }
    std::pair<double, double> table_ends() const override { return {-infinity, years_.table_top}; }
    const WaveLift* waves() const override { return waves_ ? &*waves_ : nullptr; }

    std::vector<Member> members(const std::vector<double>& loads, bool by_waves) const override {
        const Ensemble& ensemble = ladder_.ensemble();
        std::vector<Member> members;
        for (std::size_t member = 0; member < ensemble.size(); ++member) {
            members.push_back({ensemble.weight(member), std::vector<double>(loads.size())});
        }
        const auto events =
            members.empty() ? std::vector<FloodLadder::Weights>{} : events_of(loads, by_waves);
        const std::vector<double> exact = exceedances(loads);
        for (std::size_t m = 0; m < events.size(); ++m) {
            // The events are rough, so each is scaled to be right under the fitted curve.
            const double rough = ladder_.fitted(events[m]);
            const double factor = rough > 0 && exact[m] > 0 ? std::clamp(exact[m] / rough, 0.5, 2.0) : 1;
            const std::vector<double> chances = ladder_.by_member(events[m]);
            for (std::size_t member = 0; member < members.size(); ++member) {
                std::vector<double>& own = members[member].exceedances;
                own[m] = std::clamp(factor * chances[member], 0.0, m > 0 ? own[m - 1] : 1);
            }
        }
        return members;
    }

    double sampling_error(const std::vector<double>& loads,
                          const std::array<std::vector<double>, 2>& rises) const override {
        const std::vector<double> chances = exceedances(loads);
        std::vector<double> reaches = loads;
        if (waves_) {
            waves_->reach_of_level.take_values(reaches);
        }
        double total = 0;
        RunningMoments groups;
        for (std::size_t group = 0; group < response_group_count; ++group) {
            const Exceedances& reach = waves_ ? reach_ : still_;
            const auto in_still =
                interpolate(still_.heights, still_.departures[group], Interpolation::linear, loads);
            const auto in_waves =
                interpolate(reach.heights, reach.departures[group], Interpolation::linear, reaches);
            double departure = total = 0;
            for (std::size_t m = 0; m < loads.size(); ++m) {
                departure += chances[m] * (rises[0][m] * in_still[m] + rises[1][m] * in_waves[m]);
                total += chances[m] * (rises[0][m] + rises[1][m]);
            }
            groups.add(departure);
        }
        return std::hypot(response_group_count * groups.standard_error(), interpolation_cv * total);
    }

private:
    std::vector<FloodLadder::Weights> events_of(std::vector<double> loads, bool by_waves) const {
        if (by_waves && waves_) {
            waves_->reach_of_level.take_values(loads);
        }
        std::vector events(loads.size(), FloodLadder::Weights(FloodLadder::size));
        for (const auto& [responses, weights, strata] : years_.samples) {
            for (std::size_t i = 0; i < responses.size(); ++i) {
                FloodResponse response = responses[i];
                for (ResponsePoint& point : response.points) {
                    point.level += by_waves ? lift_at(point, years_) : 0;
                }
                add_exceedances(response, weights[i], loads, events);
            }
        }
        return events;
    }

    RoutedYears years_;
    const FloodLadder& ladder_;
    Exceedances still_;
    Exceedances reach_;
    std::optional<WaveLift> waves_;
};

}  // namespace

LoadPointer routed_load(RoutedYears years, const FloodLadder& ladder, Floods floods) {
    return std::make_shared<RoutedLoad>(std::move(years), ladder, chance_above_under(ladder, floods));
}

ChanceAbove chance_above_under(const FloodLadder& ladder, Floods floods) {
    if (floods == Floods::fitted) {
        return ChanceAbove(ladder);
    }
    std::vector<double> rungs;
    std::vector<double> chances;
    for (std::size_t rung = 1; rung + 1 < FloodLadder::size; ++rung) {
        FloodLadder::Weights above(FloodLadder::size);
        above[rung] = 1;
        rungs.push_back(FloodLadder::lowest_score + FloodLadder::spacing * static_cast<double>(rung - 1));
        chances.push_back(std::max(ladder.figure_of_spread(above, &Spread::mean), least_chance));
    }
    std::vector<double> scores{rungs.front()};
    while (scores.back() < rungs.back()) {
        scores.push_back(scores.back() + ChanceAbove::step);
    }
    return ChanceAbove(interpolate(rungs, chances, Interpolation::log, scores));
}

}  // namespace freeboard::inline risk
