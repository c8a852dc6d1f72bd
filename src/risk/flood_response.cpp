#include "risk/flood_response.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>

#include "loads/flood_ladder.hpp"
#include "risk/flood_search.hpp"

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

/// The values of the inputs for each request.
class RequestValues {
public:
    RequestValues(const RandomInputs& inputs, const Points& others)
        : inputs_(inputs), normal_(with_flood_score(others, 0)), values_(inputs.from_normal(normal_)) {}

    Points of(const std::vector<Request>& requests) const {
        if (inputs_.is_correlated()) {
            Points normal = rows_of(normal_, requests);
            std::ranges::transform(requests, normal.column(0).begin(), &Request::score);
            return inputs_.from_normal(normal);
        }
        // Nothing else moves with the flood, so the other values need not be found again.
        Points values = rows_of(values_, requests);
        const std::span<double> floods = values.column(inputs_.random_columns().front());
        for (std::size_t i = 0; i < requests.size(); ++i) {
            floods[i] = i > 0 && requests[i].score == requests[i - 1].score
                            ? floods[i - 1]
                            : inputs_.on_axis(0).distribution.from_normal(requests[i].score);
        }
        return values;
    }

private:
    static Points rows_of(const Points& by_response, const std::vector<Request>& requests) {
        Points rows(requests.size(), by_response.dimensions());
        for (std::size_t column = 0; column < rows.dimensions(); ++column) {
            std::ranges::transform(requests, rows.column(column).begin(), [&](const Request& request) {
                return by_response(request.response, column);
            });
        }
        return rows;
    }

    const RandomInputs& inputs_;
    /// Each has a row for each response, with a flood of score zero.
    Points normal_;
    Points values_;
};

void route_requests(const DamModel& model, const RequestValues& inputs, const std::vector<Request>& requests,
                    double ceiling, std::vector<FloodResponse>& responses) {
    const Points values = inputs.of(requests);
    const auto [levels, unfinished] = model.route(values, ceiling);
    const auto rises = model.wind_rises(values, levels);
    const auto crests = model.crest_levels(values);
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
        response.points.insert(place, {requests[i].score, levels[i], rises[i], crests[i], is_unfinished[i]});
    }
}

/// Asks for the middle of each rough line from the point `first` up to the point `last`.
void request_middles(const std::vector<FloodResponse>& responses, std::size_t response, std::size_t first,
                     std::size_t last, double ceiling, std::vector<Request>& requests) {
    const auto& points = responses[response].points;
    for (std::size_t k = first; k < last && k + 2 < points.size(); ++k) {
        if (is_rough(points, k, ceiling)) {
            requests.push_back({response, (points[k].score + points[k + 1].score) / 2});
        }
    }
}

/// A new point changes the look of only the two lines on each side of it. `routed` is by response, and then
/// by score.
std::vector<Request> requests_after(const std::vector<Request>& routed,
                                    const std::vector<FloodResponse>& responses, double ceiling) {
    std::vector<Request> requests;
    std::size_t checked = 0;
    for (std::size_t i = 0; i < routed.size(); ++i) {
        const auto [response, score] = routed[i];
        const auto& points = responses[response].points;
        const auto place = static_cast<std::size_t>(
            std::ranges::lower_bound(points, score, {}, &ResponsePoint::score) - points.begin());
        checked = i > 0 && routed[i - 1].response == response ? checked : 0;
        request_middles(responses, response, std::max(checked + 2, place) - 2, place + 2, ceiling, requests);
        checked = place + 2;
    }
    return requests;
}

}  // namespace

std::vector<double> level_grid(std::vector<double> levels, double ceiling) {
    constexpr std::size_t most_levels = 400;
    boost::sort::pdqsort_branchless(levels.begin(), levels.end());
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
    const RequestValues inputs(model.inputs(), others);
    const std::vector<double> scores = first_scores(corner_scores);
    std::vector<FloodResponse> responses(others.count());
    for (FloodResponse& response : responses) {
        response.points.reserve(scores.size() * 3 / 2);
    }
    // Floods of one size are routed together, since they finish together.
    std::vector<Request> requests;
    for (const double score : scores) {
        for (std::size_t i = 0; i < responses.size(); ++i) {
            requests.push_back({i, score});
        }
    }
    route_requests(model, inputs, requests, ceiling, responses);
    requests.clear();
    for (std::size_t i = 0; i < responses.size(); ++i) {
        request_middles(responses, i, 0, scores.size(), ceiling, requests);
    }
    for (; !requests.empty(); requests = requests_after(requests, responses, ceiling)) {
        route_requests(model, inputs, requests, ceiling, responses);
    }
    return responses;
}

}  // namespace freeboard
