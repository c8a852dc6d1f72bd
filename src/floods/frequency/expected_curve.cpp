#include <algorithm>
#include <cmath>
#include <vector>

#include "core/curve.hpp"
#include "floods/frequency/frequency_curve.hpp"
#include "math/stats/composite_laws.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline floods {
namespace {

/// The table covers chances from 0.99999 to 1e-16, and floods within this factor of the 100-year flood.
constexpr double first_score = -4.3;
constexpr double last_score = 8.3;
constexpr double flood_range = 1e9;
/// A stretch is split in two until a straight line misstates its middle's chance by less than this share.
constexpr double chance_tolerance = 0.008;
/// In the normal score, and in the logarithm of the flood.
constexpr double longest_stretch = 1;
constexpr double shortest_stretch = 1e-5;

/// The normal score of an ensemble's mean chance, against the logarithm of the flood.
class ExpectedScores {
public:
    ExpectedScores(const Ensemble& ensemble, double hundred_year_flood) : ensemble_(ensemble) {
        const Point middle = at(std::log(hundred_year_flood));
        std::vector<Point> rough{middle};
        for (const double side : {-1, 1}) {
            for (double stride = 0.25; side * rough.back().score < (side < 0 ? -first_score : last_score) &&
                                       stride < 2 * std::log(flood_range);
                 stride *= 2) {
                rough.push_back(at(middle.log_flood + side * std::min(stride, std::log(flood_range))));
            }
            std::ranges::reverse(rough);
        }
        std::ranges::reverse(rough);
        keep(rough.front());
        for (std::size_t i = 1; i < rough.size(); ++i) {
            refine(rough[i - 1], rough[i]);
        }
    }

    Distribution law() && {
        // The dry years of a river, or floods past all sense, go straight down or stay level.
        if (scores_.front() > first_score) {
            scores_.insert(scores_.begin(), {scores_.front() - 1, scores_.front() - 1e-6});
            logs_.insert(logs_.begin(), {logs_.front() - 11, logs_.front() - 10});
        }
        if (scores_.back() < last_score) {
            scores_.push_back(scores_.back() + 1);
            logs_.push_back(logs_.back() + 1e-6);
        }
        return curve_of_normal(Curve(scores_, logs_), true);
    }

private:
    struct Point {
        double log_flood;
        double score;
    };

    Point at(double log_flood) const {
        const double chance = ensemble_.expected_chance_above(std::exp(log_flood));
        return {log_flood, -normal_quantile(std::clamp(chance, 1e-100, 1 - 1e-12))};
    }

    /// Keeps the points after `low`, as far as `high`.
    void refine(const Point& low, const Point& high) {
        if (high.score > first_score && low.score < last_score && high.score - low.score > 1e-4 &&
            high.log_flood - low.log_flood > shortest_stretch) {
            const Point middle = at((low.log_flood + high.log_flood) / 2);
            const double error = std::abs(middle.score - (low.score + high.score) / 2);
            if (error * (1 + std::abs(middle.score)) > chance_tolerance ||
                high.score - low.score > longest_stretch) {
                refine(low, middle);
                refine(middle, high);
                return;
            }
            keep(middle);
        }
        keep(high);
    }

    void keep(const Point& point) {
        if (scores_.empty() || scores_.back() < last_score) {
            scores_.push_back(scores_.empty() ? point.score : std::max(point.score, scores_.back() + 1e-9));
            logs_.push_back(point.log_flood);
        }
    }

    const Ensemble& ensemble_;
    std::vector<double> scores_;
    std::vector<double> logs_;
};

}  // namespace

Distribution expected_curve(const FrequencyCurve& curve) {
    const EnsemblePointer ensemble = curve.ensemble();
    Distribution fitted = curve.distribution().value();
    const double hundred_year_flood = fitted.upper_quantile(0.01);
    if (ensemble->empty()) {
        return fitted;
    }
    return ExpectedScores(*ensemble, hundred_year_flood > 0 ? hundred_year_flood : 1).law();
}

}  // namespace freeboard::inline floods
