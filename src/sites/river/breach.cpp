#include "sites/river/breach.hpp"

#include <algorithm>
#include <cmath>

namespace freeboard::inline sites {

namespace {

/// In seconds. A sampled time may fall below it, and a breach that opens at once has no routing.
constexpr double least_time = 1;

}  // namespace

std::array<bool, 3> Breach::random_sizes() const {
    const auto is_random = [](const std::optional<Distribution>& size, bool otherwise) {
        return size ? !size->is_fixed() : otherwise;
    };
    return {is_random(floor_width, has_scatter), is_random(side_slope, false), is_random(time, has_scatter)};
}

BreachShape Breach::shape(const FailingDam& dam, const Scores& scores) const {
    const bool is_pipe = cause == Cause::piping || (cause == Cause::by_level && !dam.is_overtopped);
    const double crest = std::max(dam.crest_level, floor_level + 0.01);
    const double height = crest - floor_level;
    const double volume = dam.reservoir.storage_at(dam.level) - dam.reservoir.storage_at(floor_level);
    const FroehlichBreach usual(std::max(volume, 1.0), height, !is_pipe);

    BreachShape shape{.start_level = crest, .floor_level = floor_level, .flow_factor = flow_factor};
    shape.side_slope = side_slope ? std::max(side_slope->from_normal(scores[1]), 0.0) : usual.side_slope;
    if (floor_width) {
        shape.floor_width = std::max(floor_width->from_normal(scores[0]), 0.0);
    } else {
        // A breach that is too narrow for its sides becomes a triangle of the same area.
        const double mean_width = usual.mean_width * std::exp(froehlich_width_log_sd * scores[0]);
        shape.side_slope = std::min(shape.side_slope, mean_width / height);
        shape.floor_width = std::max(mean_width - shape.side_slope * height, 0.0);
    }
    shape.time =
        time ? time->from_normal(scores[2]) : usual.time * std::exp(froehlich_time_log_sd * scores[2]);
    shape.time = std::max(shape.time, least_time);
    shape.floor_time = std::min(floor_time.value_or(shape.time), shape.time);
    if (is_pipe) {
        shape.start_level = std::min(pipe_level.value_or(floor_level + height / 2), crest);
        shape.roof_level = crest;
    }
    return shape;
}

}  // namespace freeboard::inline sites
