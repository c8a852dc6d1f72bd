#include "risk/cascade/overtopping_storms.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "risk/routing/network_router.hpp"

namespace freeboard::inline risk {

namespace {

/// The storms that are searched first, as normal scores.
constexpr double first_storm = -3;
constexpr double storm_step = 0.09;
/// In metres. The storm must pass the crest by more than the routing's error, and aims between these.
constexpr double least_overshoot = 0.001;
constexpr double most_overshoot = 0.005;
constexpr int most_searches = 12;
/// A level that is still too high after so many guesses may jump, so the storms are then halved.
constexpr int guessed_searches = 4;

/// A storm, and how far it lifts the water above one dam's crest.
struct Overflow {
    double score = missing;
    double depth = missing;
};

/// The nearest storms on each side of the one that is sought.
struct Bracket {
    Overflow under = {};
    Overflow over = {};

    /// Storms come by rising score.
    void take(const Overflow& storm) {
        if (storm.score <= under.score || storm.score >= over.score) {
            return;
        }
        (storm.depth > least_overshoot ? over : under) = storm;
    }

    bool is_open() const { return !std::isnan(under.score) && over.depth > most_overshoot; }

    double guess() const {
        const double wanted = (least_overshoot + most_overshoot) / 2;
        return std::lerp(under.score, over.score, (wanted - under.depth) / (over.depth - under.depth));
    }
};

/// Every storm serves every dam, whichever it was meant for.
void try_storms(const NetworkModel& model, NetworkRouter& router, const std::vector<double>& scores,
                std::vector<Bracket>& brackets) {
    for (auto first = scores.begin(); first != scores.end();) {
        const auto end = first + std::min<std::ptrdiff_t>(floods_in_block, scores.end() - first);
        const std::vector<double> block(first, end);
        const NetworkDraw draw = model.draw(model.median_years(block));
        const NetworkPassage passage = router.route(draw);
        for (std::size_t place = 0; place < brackets.size(); ++place) {
            if (const auto* dam = model.dam(place)) {
                const auto rooms =
                    dam->model.freeboard(draw[place].values, passage.places[place].peak_levels);
                for (std::size_t i = 0; i < block.size(); ++i) {
                    brackets[place].take({block[i], -rooms[i]});
                }
            }
        }
        first = end;
    }
}

}  // namespace

std::vector<double> overtopping_storms(const NetworkModel& model, const TimeScales& scales) {
    NetworkRouter router(model, scales, {});
    std::vector<Bracket> brackets(model.network().places.size());
    std::vector<double> scores;
    while (scores.size() < floods_in_block) {
        scores.push_back(first_storm + storm_step * static_cast<double>(scores.size()));
    }
    for (int round = 0; round < most_searches && !scores.empty(); ++round) {
        try_storms(model, router, scores, brackets);
        scores.clear();
        for (const Bracket& bracket : brackets) {
            if (bracket.is_open()) {
                scores.push_back(round < guessed_searches
                                     ? bracket.guess()
                                     : std::midpoint(bracket.under.score, bracket.over.score));
            }
        }
        std::ranges::sort(scores);
    }
    std::vector<double> storms(brackets.size());
    std::ranges::transform(brackets, storms.begin(), [](const Bracket& each) { return each.over.score; });
    return storms;
}

}  // namespace freeboard::inline risk
