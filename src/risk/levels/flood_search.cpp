#include "risk/levels/flood_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "floods/yearly/flood_ladder.hpp"

namespace freeboard::inline risk {
namespace {

/// Each input is tried at this many scores, half a standard deviation apart.
constexpr std::size_t probe_count = 21;
constexpr double probe_step = 0.5;

double on_ladder(double score) {
    return std::clamp(score, FloodLadder::lowest_score, FloodLadder::highest_score);
}

}  // namespace

Points with_flood_score(const Points& others, double score) {
    Points points(others.count(), others.dimensions() + 1);
    std::ranges::fill(points.column(0), score);
    std::copy_n(others.data(), others.count() * others.dimensions(), points.data() + others.count());
    return points;
}

FloodSearch::FloodSearch(BatchFunction margin, std::size_t dimensions)
    : margin_(std::move(margin)),
      direction_(dimensions),
      search_{.guess = 3, .reach = FloodLadder::highest_score} {
    direction_[0] = 1;
    const double central = scores(Points(1, dimensions - 1))[0];
    search_.guess = on_ladder(central);
    if (dimensions == 1 || central != search_.guess) {
        return;
    }
    constexpr double nearby = 0.02;
    Points sides(2, dimensions);
    sides(0, 0) = central - nearby;
    sides(1, 0) = central + nearby;
    const std::vector<double> margins = margin_(sides);
    search_.slope = (margins[1] - margins[0]) / (2 * nearby);
    find_shifts();
}

void FloodSearch::find_shifts() {
    std::vector<double> tried(probe_count);
    for (std::size_t i = 0; i < probe_count; ++i) {
        tried[i] = probe_step * (static_cast<double>(i) - (probe_count - 1) / 2.0);
    }
    const std::size_t others = direction_.size() - 1;
    Points probes(others * probe_count, others);
    for (std::size_t axis = 0; axis < others; ++axis) {
        std::ranges::copy(tried, probes.column(axis).subspan(axis * probe_count).begin());
    }
    const std::vector<double> found = scores(probes);
    for (std::size_t axis = 0; axis < others; ++axis) {
        std::vector<double> shifts(probe_count);
        std::ranges::transform(std::span(found).subspan(axis * probe_count, probe_count), shifts.begin(),
                               [&](double score) { return on_ladder(score) - search_.guess; });
        shifts_.emplace_back(tried, std::move(shifts));
    }
}

std::vector<double> FloodSearch::scores(const Points& others) const {
    std::vector<double> guesses(others.count(), search_.guess);
    for (std::size_t axis = 0; axis < shifts_.size(); ++axis) {
        std::ranges::transform(guesses, others.column(axis), guesses.begin(),
                               [&](double guess, double score) { return guess + shifts_[axis](score); });
    }
    return find_crossings(margin_, with_flood_score(others, 0), direction_, search_, guesses);
}

}  // namespace freeboard::inline risk
