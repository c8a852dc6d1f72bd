#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace freeboard::inline core {

/// What a table does past its ends.
enum class Beyond { extend, flat };

/// The index of the segment of rising `knots` that holds `x`; the end segments reach to infinity.
inline std::size_t segment_of(std::span<const double> knots, double x) {
    // A bisection without branches, since sampled values defeat the processor's guesses.
    std::size_t first = 0;
    for (std::size_t count = knots.size() - 1; count > 1; count -= count / 2) {
        first += knots[first + count / 2] <= x ? count / 2 : 0;
    }
    return first;
}

/// Calls `use(segment, value)` for each of many values, which lie between these two segments or on them.
template <class Use>
void for_each_segment(std::span<const double> knots, std::pair<std::size_t, std::size_t> between,
                      std::span<double> values, const Use& use) {
    // Several searches go in step, so that their waits for memory overlap.
    constexpr std::size_t ways = 8;
    for (; values.size() >= ways; values = values.subspan(ways)) {
        std::array<std::size_t, ways> segments{};
        segments.fill(between.first);
        for (std::size_t count = std::max(between.first, between.second) + 1 - between.first; count > 1;
             count -= count / 2) {
            for (std::size_t way = 0; way < ways; ++way) {
                segments[way] +=
                    static_cast<std::size_t>(knots[segments[way] + count / 2] <= values[way]) * (count / 2);
            }
        }
        for (std::size_t way = 0; way < ways; ++way) {
            use(segments[way], values[way]);
        }
    }
    for (double& value : values) {
        use(segment_of(knots, value), value);
    }
}

/// A piecewise linear function of at least two points with rising x.
class Curve {
public:
    Curve(std::vector<double> x, std::vector<double> y, Beyond beyond = Beyond::extend);

    double operator()(double x) const;
    /// The same for many, in place and faster.
    void take_values(std::span<double> values) const;

    /// Needs rising y.
    Curve inverse() const { return {y_, x_, beyond_}; }

    /// True where the value rests on continuing an end segment.
    bool extrapolates(double x) const {
        return beyond_ == Beyond::extend && (x < x_.front() || x > x_.back());
    }

    const std::vector<double>& x() const { return x_; }
    const std::vector<double>& y() const { return y_; }

private:
    double along(std::size_t i, double x) const;

    std::vector<double> x_;
    std::vector<double> y_;
    Beyond beyond_;
    bool is_even_ = false;
};

}  // namespace freeboard::inline core
