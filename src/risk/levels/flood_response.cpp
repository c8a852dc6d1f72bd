#include "risk/levels/flood_response.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "floods/yearly/flood_ladder.hpp"
#include "math/stats/bulk_math.hpp"
#include "risk/levels/flood_search.hpp"

namespace freeboard::inline risk {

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
        if (next != scores.begin() && corner < FloodLadder::highest_score && corner > *(next - 1)) {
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
    const double before = points[k].score - points[k - 1].score;
    const double after = points[k + 1].score - points[k].score;
    const double rise_before = points[k].level - points[k - 1].level;
    const double rise_after = points[k + 1].level - points[k].level;
    return std::abs(rise_after * before - rise_before * after) / (before * after * (before + after));
}

/// Whether a straight line from point `k` to the next may be too far from the truth, if that bends so much.
bool is_rough(const std::vector<ResponsePoint>& points, std::size_t k, double bend, double ceiling) {
    const ResponsePoint& from = points[k];
    const ResponsePoint& to = points[k + 1];
    const double width = to.score - from.score;
    if (width < narrowest || from.score < first_refined || to.score > last_refined ||
        points[k + 2].level >= ceiling) {
        return false;
    }
    // On a falling line the floods that pass a level may be a narrow band, which a small shift changes much.
    const double allowed_area =
        std::max(response_tolerance * width, score_tolerance * (to.level - from.level));
    return bend * width * width / 4 * width > allowed_area;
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

std::vector<ResponsePoint> route_requests(const DamModel& model, const RequestValues& inputs,
                                          const std::vector<Request>& requests, double ceiling) {
    const Points values = inputs.of(requests);
    const auto [levels, unfinished] = model.route(values, ceiling);
    const auto rises = model.wind_rises(values, levels);
    const auto crests = model.crest_levels(values);
    std::vector<bool> is_unfinished(requests.size());
    for (const std::size_t i : unfinished) {
        is_unfinished[i] = true;
    }
    std::vector<ResponsePoint> points(requests.size());
    for (std::size_t i = 0; i < requests.size(); ++i) {
        points[i] = {requests[i].score, levels[i], rises[i], crests[i], is_unfinished[i]};
    }
    return points;
}

/// Asks for the middle of each rough line from the point `first` up to the point `last`.
void request_middles(const std::vector<FloodResponse>& responses, std::size_t response, std::size_t first,
                     std::size_t last, double ceiling, std::vector<Request>& requests) {
    const auto& points = responses[response].points;
    double bend = first < points.size() ? bend_at(points, first) : 0;
    for (std::size_t k = first; k < last && k + 2 < points.size(); ++k) {
        const double last_bend = std::exchange(bend, bend_at(points, k + 1));
        if (is_rough(points, k, std::max(last_bend, bend), ceiling)) {
            requests.push_back({response, (points[k].score + points[k + 1].score) / 2});
        }
    }
}

/// Adds some rising points to a response, and notes their places in it.
void insert_points(std::span<const ResponsePoint> fresh, std::vector<ResponsePoint>& points,
                   std::vector<std::size_t>& places) {
    std::size_t old_count = points.size();
    points.resize(old_count + fresh.size());
    places.resize(fresh.size());
    // Going back from the last, each old point moves only once.
    for (std::size_t i = fresh.size(); i-- > 0;) {
        for (; old_count > 0 && points[old_count - 1].score > fresh[i].score; --old_count) {
            points[old_count + i] = points[old_count - 1];
        }
        places[i] = old_count + i;
        points[places[i]] = fresh[i];
    }
}

/// Takes in the points of some requests, which are by response and then by score, and returns the next ones.
/// A new point changes the look of only the two lines on each side of it.
std::vector<Request> take_in(const std::vector<Request>& routed, std::span<const ResponsePoint> points,
                             double ceiling, std::vector<FloodResponse>& responses) {
    std::vector<Request> requests;
    std::vector<std::size_t> places;
    for (std::size_t first = 0, end = 0; first < routed.size(); first = end) {
        const std::size_t response = routed[first].response;
        while (end < routed.size() && routed[end].response == response) {
            ++end;
        }
        insert_points(points.subspan(first, end - first), responses[response].points, places);
        std::size_t checked = 0;
        for (const std::size_t place : places) {
            request_middles(responses, response, std::max(checked + 2, place) - 2, place + 2, ceiling,
                            requests);
            checked = place + 2;
        }
    }
    return requests;
}

/// The least and the greatest of some levels, and enough of the others to show where they crowd.
std::vector<double> sample_of(std::vector<double> levels) {
    constexpr std::size_t enough = 8000;
    const std::size_t stride = levels.size() / enough;
    if (stride < 2) {
        return levels;
    }
    const auto [least, most] = range_of(levels);
    std::vector<double> sample{least, most};
    // The place within each stride wanders, since every response has much the same floods in the same order.
    double place = 0;
    for (std::size_t first = 0; first + stride <= levels.size(); first += stride) {
        sample.push_back(levels[first + static_cast<std::size_t>(place * static_cast<double>(stride))]);
        place += std::numbers::phi;
        place -= std::floor(place);
    }
    return sample;
}

}  // namespace

std::vector<double> level_grid(std::vector<double> levels, double ceiling) {
    constexpr std::size_t most_levels = 400;
    levels = sample_of(std::move(levels));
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
        response.points.reserve(scores.size() * 3);
    }
    // Floods of one size are routed together, since they finish together.
    std::vector<Request> requests;
    for (const double score : scores) {
        for (std::size_t i = 0; i < responses.size(); ++i) {
            requests.push_back({i, score});
        }
    }
    const std::vector<ResponsePoint> first_points = route_requests(model, inputs, requests, ceiling);
    for (std::size_t i = 0; i < requests.size(); ++i) {
        responses[requests[i].response].points.push_back(first_points[i]);
    }
    requests.clear();
    for (std::size_t i = 0; i < responses.size(); ++i) {
        request_middles(responses, i, 0, scores.size(), ceiling, requests);
    }
    while (!requests.empty()) {
        requests = take_in(requests, route_requests(model, inputs, requests, ceiling), ceiling, responses);
    }
    return responses;
}

}  // namespace freeboard::inline risk
