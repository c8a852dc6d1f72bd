#include "risk/cascade/breach_cases.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "risk/cascade/overtopping_storms.hpp"
#include "risk/cascade/waves.hpp"
#include "risk/routing/network_router.hpp"

namespace freeboard::inline risk {

namespace {

constexpr double case_steps_per_breach = 32;
constexpr std::size_t most_drawn_places = 6;
constexpr std::size_t drawn_points = 70;

std::vector<WavePoint> drawn(const FlowSeries& flows, std::size_t index, const Wave& wave, double start) {
    const double step = flows.step();
    const double span = static_cast<double>(wave.end) - start / step;
    const auto first = static_cast<std::size_t>(std::max(start / step - span / 4, 0.0));
    const auto end = std::min(wave.end + static_cast<std::size_t>(std::max(span, 0.0) / 4), flows.steps());
    const std::size_t stride = (end - std::min(first, end)) / drawn_points + 1;
    std::vector<WavePoint> points;
    for (std::size_t i = first; i < end; ++i) {
        if (i % stride == wave.top % stride) {
            points.push_back({(static_cast<double>(i) + 0.5) * step - start, flows.row(i)[2 * index],
                              flows.row(i)[2 * index + 1]});
        }
    }
    return points;
}

/// Fills in a block of cases as the router passes each place. Case k is year 2k, and year 2k + 1 is the same
/// with every dam holding.
class CaseWatcher {
public:
    CaseWatcher(const Network& network, std::span<BreachCase> cases)
        : network_(network), cases_(cases), starts_(cases.size()), arrivals_(cases.size()) {}

    void see_outflow(std::size_t place, const FlowSeries& outflow, const PlacePassage& passage) {
        if (!is_reached(place)) {
            return;
        }
        const BreachWaves waves(outflow);
        for (std::size_t i = 0; i < cases_.size(); ++i) {
            BreachCase& own = cases_[i];
            if (place == own.dam) {
                own.places.clear();
                starts_[i] = passage.breach_starts[2 * i];
            }
            if (passes(own, place) && starts_[i] < infinity) {
                const Wave leaving = waves.of_pair(i);
                WaveAtPlace wave = wave_at(place, i, leaving, outflow, passage);
                // A wave reaches a dam as it leaves the place above.
                const double arrival =
                    network_.places[place].dam() != nullptr ? arrivals_[i] : leaving.arrival;
                wave.arrival_time = place == own.dam ? 0 : std::max(arrival - starts_[i], 0.0);
                wave.fails_before_arrival =
                    place != own.dam && wave.fails && !(passage.breach_starts[2 * i] >= arrival);
                arrivals_[i] = leaving.arrival;
                own.places.push_back(std::move(wave));
            }
        }
    }

private:
    bool passes(const BreachCase& breach, std::size_t place) const {
        return breach.dam <= place && breach.dam >= network_.places[place].first_above;
    }

    bool is_reached(std::size_t place) const {
        return std::ranges::any_of(cases_, [&](const BreachCase& each) { return passes(each, place); });
    }

    WaveAtPlace wave_at(std::size_t place, std::size_t i, const Wave& leaving, const FlowSeries& outflow,
                        const PlacePassage& passage) const {
        const RiverPlace& here = network_.places[place];
        WaveAtPlace wave{place, leaving.peak, leaving.peak_without_failure};
        wave.peak_time = std::isnan(leaving.arrival)
                             ? missing
                             : (static_cast<double>(leaving.top) + 0.5) * outflow.step() - starts_[i];

        if (here.dam() != nullptr) {
            wave.peak_level = passage.peak_levels[2 * i];
            wave.fails = passage.breach_starts[2 * i] < infinity;
        } else if (const Town* town = here.town()) {
            wave.harm = town->harm(passage.floods[2 * i]);
            wave.harm_without_failure = town->harm(passage.floods[2 * i + 1]);
        }
        const auto drawn_count = std::ranges::count_if(
            cases_[i].places, [](const WaveAtPlace& each) { return !each.hydrograph.empty(); });
        if (!std::isnan(leaving.arrival) && drawn_count < static_cast<std::ptrdiff_t>(most_drawn_places) &&
            (here.reach() == nullptr || !here.next)) {
            wave.hydrograph = drawn(outflow, i, leaving, starts_[i]);
        }
        return wave;
    }

    const Network& network_;
    std::span<BreachCase> cases_;
    std::vector<double> starts_;
    /// By case: when its wave left the last place that it passed.
    std::vector<double> arrivals_;
};

NetworkDraw draw_for(const NetworkModel& model, std::span<BreachCase> cases) {
    std::vector<double> scores;
    for (const BreachCase& each : cases) {
        scores.insert(scores.end(), 2, each.is_dry_day ? 0 : each.storm);
    }
    NetworkDraw draw = model.draw(model.median_years(scores));
    for (std::size_t i = 0; i < cases.size(); ++i) {
        const std::size_t place = cases[i].dam;
        const DamModel& dam = model.dam(place)->model;
        if (cases[i].is_dry_day) {
            model.make_dry_day(draw, 2 * i, place);
            model.make_dry_day(draw, 2 * i + 1, place);
        } else {
            model.hold_others(draw, 2 * i, place);
            const auto crests = dam.crest_levels(draw[place].values);
            draw[place].failure_levels[2 * i] =
                without_wind(dam, draw[place].values, {crests.begin(), crests.end()})[2 * i] -
                routing_mismatch;
        }
        for (DamDraw& each : draw) {
            if (!each.failure_levels.empty()) {
                each.failure_levels[2 * i + 1] = infinity;
            }
        }
        cases[i].shape = model.dam(place)->breach_shapes(draw[place])[2 * i];
    }
    return draw;
}

}  // namespace

BreachCases breach_cases(const Network& network) {
    const NetworkModel model(network);
    const TimeScales scales = time_scales(model);
    const std::vector<double> storms = overtopping_storms(model, scales);
    BreachCases found;
    for (const bool is_dry_day : {true, false}) {
        for (std::size_t place = 0; place < storms.size(); ++place) {
            const SiteModel* dam = network.places[place].dam();
            if (dam != nullptr && dam->breach &&
                (is_dry_day ? dam->initial_level.from_normal(0) > dam->breach->floor_level
                            : !std::isnan(storms[place]))) {
                found.cases.push_back({place, is_dry_day, is_dry_day ? missing : storms[place]});
            }
        }
    }
    for (std::size_t first = 0; first < found.cases.size(); first += floods_in_block / 2) {
        const auto block =
            std::span(found.cases).subspan(first, std::min(floods_in_block / 2, found.cases.size() - first));
        const NetworkDraw draw = draw_for(model, block);
        const double tail = 4 * std::ranges::max_element(block, {}, [](const BreachCase& each) {
                                    return each.shape.time;
                                })->shape.time;
        CaseWatcher watcher(network, block);
        const NetworkRouting routing{case_steps_per_breach, tail, true,
                                     std::bind_front(&CaseWatcher::see_outflow, &watcher)};
        const NetworkPassage passage = NetworkRouter(model, scales, routing).route(draw);
        found.was_cut_short = found.was_cut_short || passage.was_cut_short;
        found.was_coarse = found.was_coarse || passage.was_coarse;
    }
    std::erase_if(found.cases, [](const BreachCase& each) { return each.places.empty(); });
    return found;
}

}  // namespace freeboard::inline risk
