#include "core/numerics.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>
#include <queue>

#include "freeboard/core/error.hpp"

namespace freeboard::inline core {

double find_root(const Function& f, double low, double high) {
    const double at_low = f(low);
    const double at_high = f(high);
    if (at_low == 0 || at_high == 0) {
        return at_low == 0 ? low : high;
    }
    if (!((at_low < 0 && at_high > 0) || (at_low > 0 && at_high < 0))) {
        throw NumericalError("an equation has no solution in its range");
    }
    const double negligible = 1e-17 * (high - low);
    const auto close = [=](double a, double b) {
        return std::abs(a - b) <= 1e-14 * std::abs(a) + negligible;
    };
    std::uintmax_t iterations = 300;
    const auto [a, b] =
        boost::math::tools::toms748_solve(std::cref(f), low, high, at_low, at_high, close, iterations);
    return (a + b) / 2;
}

std::optional<double> find_rising_root(const Function& f, double guess, double stride) {
    const double direction = f(guess) < 0 ? 1 : -1;
    for (int i = 0; i < 40; ++i, stride *= 2) {
        const double next = guess + direction * stride;
        if ((f(next) < 0) != (direction > 0)) {
            return find_root(f, std::min(guess, next), std::max(guess, next));
        }
        guess = next;
    }
    return std::nullopt;
}

double find_minimum(const Function& f, double low, double high) {
    std::uintmax_t iterations = 100;
    const auto on_unit_range = [&](double share) { return f(std::lerp(low, high, share)); };
    return std::lerp(low, high,
                     boost::math::tools::brent_find_minima(on_unit_range, 0.0, 1.0, 20, iterations).first);
}

double integrate(const Function& f, std::vector<double> edges) {
    struct Panel {
        double low, high, value, error;
        bool operator<(const Panel& other) const { return error < other.error; }
    };
    // The worst panel is always the one to split, so none is refined for a precision that the sum does not
    // need.
    std::priority_queue<Panel> panels;
    double sum = 0;
    double error = 0;
    const auto add = [&](double low, double high) {
        Panel panel{low, high, 0, 0};
        const auto on_unit_range = [&](double x) {
            return (high - low) / 2 * f(std::lerp(low, high, (x + 1) / 2));
        };
        panel.value = boost::math::quadrature::gauss_kronrod<double, 15>::integrate(on_unit_range, -1.0, 1.0,
                                                                                    0, 0, &panel.error);
        sum += panel.value;
        error += panel.error;
        panels.push(panel);
    };
    std::ranges::sort(edges);
    for (std::size_t i = 1; i < edges.size(); ++i) {
        if (edges[i] > edges[i - 1]) {
            add(edges[i - 1], edges[i]);
        }
    }
    for (int splits = 0; !(error <= integral_tolerance * std::abs(sum) + 1e-300); ++splits) {
        if (splits == 2000 || !std::isfinite(sum)) {
            throw NumericalError("an integral did not converge");
        }
        const Panel worst = panels.top();
        panels.pop();
        sum -= worst.value;
        error -= worst.error;
        add(worst.low, (worst.low + worst.high) / 2);
        add((worst.low + worst.high) / 2, worst.high);
    }
    return sum;
}

}  // namespace freeboard::inline core
