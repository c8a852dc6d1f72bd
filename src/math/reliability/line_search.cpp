#include "math/reliability/line_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/constants.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline math {
namespace {

/// A secant is trusted to have converged only through points this close.
constexpr double local_distance = 0.05;

/// A secant search that strides out until it has a bracket, and bisects when it gains too slowly.
class Line {
public:
    Line(double guess, double reach) : position_(std::clamp(guess, -reach, reach)) {}

    /// Where to look next, or the answer once `observe` has returned true.
    double position() const { return position_; }

    bool observe(double margin, const LineSearch& search) {
        if (std::isnan(margin)) {
            throw NumericalError("the limit state is not a number at a sampled point");
        }
        const double here = position_;
        const bool failed = margin < 0;
        (failed ? failing_ : safe_) = here;
        if (failed ? here <= -search.reach : here >= search.reach) {
            position_ = failed ? -infinity : infinity;
            return true;
        }

        const double slope = std::isnan(last_) ? search.slope : (margin - last_margin_) / (here - last_);
        const double secant = slope < 0 && std::isfinite(slope) ? here - margin / slope : missing;
        const bool inside = secant > safe_ && secant < failing_;
        if (inside && std::abs(secant - here) < search.tolerance && std::abs(here - last_) < local_distance) {
            position_ = secant;
            return true;
        }
        const double width = failing_ - safe_;
        if (width <= 2 * search.tolerance) {
            position_ = inside ? secant : (safe_ + failing_) / 2;
            return true;
        }

        ++steps_;
        if (std::isinf(width)) {
            const double toward = failed ? -1 : 1;
            const double least = steps_ > 5 ? stride_ / 8 : search.tolerance / 2;
            const double wanted = std::isnan(secant) ? stride_ : std::abs(secant - here);
            position_ =
                std::clamp(here + toward * std::clamp(wanted, least, stride_), -search.reach, search.reach);
            stride_ *= 1.5;
        } else if (!inside || (steps_ > 5 && steps_ % 2 == 0)) {
            position_ = (safe_ + failing_) / 2;
        } else {
            position_ = std::clamp(secant, safe_ + search.tolerance / 2, failing_ - search.tolerance / 2);
        }
        last_ = here;
        last_margin_ = margin;
        return false;
    }

private:
    double position_;
    double safe_ = -infinity;
    double failing_ = infinity;
    double last_ = missing;
    double last_margin_ = missing;
    double stride_ = 2;
    int steps_ = 0;
};

}  // namespace

std::vector<double> find_crossings(const BatchFunction& margin, const Points& origins,
                                   std::span<const double> direction, const LineSearch& search,
                                   std::span<const double> guesses) {
    std::vector<Line> lines;
    lines.reserve(origins.count());
    for (std::size_t i = 0; i < origins.count(); ++i) {
        lines.emplace_back(guesses.empty() ? search.guess : guesses[i], search.reach);
    }
    std::vector<std::size_t> open(lines.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
        Points points(open.size(), origins.dimensions());
        for (std::size_t axis = 0; axis < points.dimensions(); ++axis) {
            for (std::size_t i = 0; i < open.size(); ++i) {
                points(i, axis) = origins(open[i], axis) + lines[open[i]].position() * direction[axis];
            }
        }
        const auto margins = margin(points);
        std::size_t kept = 0;
        for (std::size_t i = 0; i < open.size(); ++i) {
            if (!lines[open[i]].observe(margins[i], search)) {
                open[kept++] = open[i];
            }
        }
        open.resize(kept);
    }
    std::vector<double> crossings(lines.size());
    std::ranges::transform(lines, crossings.begin(), &Line::position);
    return crossings;
}

}  // namespace freeboard::inline math
