#include "risk/flood_response.hpp"

#include <algorithm>
#include <cmath>

#include "loads/flood_ladder.hpp"

namespace freeboard {

namespace {

/// Floods outside these scores come nearly every year, or almost never, and are not refined.
constexpr double first_refined = -1;
constexpr double last_refined = 7;
/// A line may be out by as much as this change of score makes.
constexpr double score_tolerance = 0.004;
/// A jump is closed in to this width, which then holds too few floods to matter.
constexpr double narrowest = 0.001;

/// Finest over the floods that decide a dam's safety.
std::vector<double> first_scores(const std::vector<double>& corners) {
    std::vector<double> scores{FloodLadder::lowest_score};
    while (scores.back() < 9) {
        const double score = scores.back();
        double step = 0.125;
        if (score < first_refined || score >= last_refined) {
            step = 0.5;
        } else if (score < 1 || score >= 5.5) {
            step = 0.25;
        }
        scores.push_back(score + step);
    }
    for (const double corner : corners) {
        const auto next = std::ranges::upper_bound(scores, corner);
        if (next != scores.begin() && next != scores.end() && corner > *(next - 1)) {
            scores.insert(next, corner);
        }
    }
    return scores;
}

/// Half the second derivative of the parabola through a point and its neighbours.
double bend_at(const std::vector<ResponsePoint>& points, std::size_t k) {
    if (k == 0 || k + 1 == points.size()) {
        return 0;
    }
    const auto slope = [&](std::size_t from) {
        return (points[from + 1].level - points[from].level) / (points[from + 1].score - points[from].score);
    };
    return std::abs(slope(k) - slope(k - 1)) / (points[k + 1].score - points[k - 1].score);
}

/// Whether a straight line from point `k` to the next may be too far from the truth.
bool is_rough(const std::vector<ResponsePoint>& points, std::size_t k, double ceiling) {
    const ResponsePoint& from = points[k];
    const ResponsePoint& to = points[k + 1];
    const double width = to.score - from.score;
    if (width < narrowest || from.score < first_refined || to.score > last_refined ||
        points[k + 2].level >= ceiling) {
        return false;
    }
    const double error = std::max(bend_at(points, k), bend_at(points, k + 1)) * width * width / 4;
    // On a falling line the floods that pass a level may be a narrow band, which a small shift changes much.
    const double rise = std::max(to.level - from.level, 0.0);
    return error > std::max(response_tolerance, score_tolerance * rise / width);
}

struct Request {
    std::size_t response;
    double score;
};

void route_requests(const DamModel& model, const Points& others, const std::vector<Request>& requests,
                    double ceiling, std::vector<FloodResponse>& responses) {
    Points points(requests.size(), others.dimensions() + 1);
    for (std::size_t i = 0; i < requests.size(); ++i) {
        points(i, 0) = requests[i].score;
        for (std::size_t axis = 0; axis < others.dimensions(); ++axis) {
            points(i, axis + 1) = others(requests[i].response, axis);
        }
    }
    const Points values = model.inputs().from_normal(points);
    const auto [levels, unfinished] = model.route(values, ceiling);
    const auto rises = model.wind_rises(values, levels);
    std::vector<bool> is_unfinished(requests.size());
    for (const std::size_t i : unfinished) {
        is_unfinished[i] = true;
    }
    for (std::size_t i = 0; i < requests.size(); ++i) {
        FloodResponse& response = responses[requests[i].response];
        auto place = response.points.end();
        if (!response.points.empty() && requests[i].score < response.points.back().score) {
            place = std::ranges::upper_bound(response.points, requests[i].score, {}, &ResponsePoint::score);
        }
        response.points.insert(place, {requests[i].score, levels[i], rises[i], is_unfinished[i]});
        response.crest_level = model.crest_levels(values)[i];
    }
}

}  // namespace

std::vector<double> level_grid(std::vector<double> levels, double ceiling) {
    constexpr std::size_t most_levels = 400;
    std::ranges::sort(levels);
    std::vector<double> grid{levels.front() - 1e-6};
    const std::size_t thinning = 1 + levels.size() / most_levels;
    levels.insert(levels.end(), thinning, levels.back() + 1e-6);
    for (std::size_t i = 0; i < levels.size() && levels[i] < ceiling; i += thinning) {
        // A level that many floods share, such as a start that none passes, needs a rung on each side.
        const bool is_shared = i + 1 < levels.size() && levels[i + 1] - levels[i] < 1e-9;
        if (levels[i] > grid.back() + 1e-5) {
            grid.push_back(levels[i] - 1e-6);
        }
        if (is_shared && levels[i] > grid.back()) {
            grid.push_back(levels[i] + 1e-6);
        }
    }
    return grid;
}

std::vector<FloodResponse> route_responses(const DamModel& model, const Points& others,
                                           const std::vector<double>& corner_scores, double ceiling) {
    std::vector<FloodResponse> responses(others.count());
    // Floods of one size are routed together, since they finish together.
    std::vector<Request> requests;
    for (const double score : first_scores(corner_scores)) {
        for (std::size_t i = 0; i < responses.size(); ++i) {
            requests.push_back({i, score});
        }
    }
    while (!requests.empty()) {
        route_requests(model, others, requests, ceiling, responses);
        requests.clear();
        for (std::size_t i = 0; i < responses.size(); ++i) {
            const auto& points = responses[i].points;
            for (std::size_t k = 0; k + 2 < points.size(); ++k) {
                if (is_rough(points, k, ceiling)) {
                    requests.push_back({i, (points[k].score + points[k + 1].score) / 2});
                }
            }
        }
    }
    return responses;
}

}  // namespace freeboard
