#include "risk/cascade/summed_years.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "math/stats/normal.hpp"
#include "risk/cascade/targets.hpp"

namespace freeboard::inline risk {

namespace {

constexpr int most_rounds = 16;
/// An edge that so many guesses have not closed in may be a jump, so its gap is also cut evenly from then on.
constexpr int guessed_rounds = 4;
/// The shares of a probability and of a loss that one gap between storms may leave in doubt.
constexpr double event_tolerance = 1e-3;
constexpr double loss_tolerance = 0.01;
/// An edge is looked for on each side of where it seems to be, by this share of the widest gap that would do.
constexpr double bracket_share = 0.45;
/// In normal scores.
constexpr double fine_step = 1.0 / 32;
constexpr double narrowest_hump = 1.0 / 512;

/// Two blocks of them, closest among the storms that decide a dam's safety.
std::vector<double> first_scores() {
    std::vector<double> scores{-4};
    while (scores.size() < 2 * floods_in_block) {
        const double last = scores.back();
        const double step = last < 0.5 ? 4 * fine_step : fine_step;
        scores.push_back(last + (last < 6 ? step : 2 * fine_step));
    }
    return scores;
}

/// The storms that have been routed, by rising score.
struct Storms {
    std::vector<double> scores = {};
    std::vector<std::size_t> order = {};
    /// By rank, the chance of a greater storm.
    std::vector<double> tails = {};

    double score(std::size_t rank) const { return scores[order[rank]]; }

    /// Each storm stands for those that are nearer to it than to any other.
    void weigh(RiverYears& years) {
        order.resize(scores.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](std::size_t year) { return scores[year]; });
        years.groups.assign(scores.size(), 0);
        years.weights.resize(scores.size());
        tails.resize(scores.size());
        double above = 1;
        for (std::size_t rank = 0; rank < order.size(); ++rank) {
            const double next_above =
                rank + 1 == order.size() ? 0 : normal_cdf(-std::midpoint(score(rank), score(rank + 1)));
            years.weights[order[rank]] = above - next_above;
            above = next_above;
            tails[rank] = normal_cdf(-score(rank));
        }
    }
};

/// Chooses the storms of the next round. A gap is named by the rank of the storm at its top.
class Refinement {
public:
    Refinement(const Network& network, const RiverYears& years, const Storms& storms)
        : network_(network),
          years_(years),
          storms_(storms),
          is_in_doubt_(storms.order.size()),
          has_guess_(storms.order.size()) {}

    void look_at(const Target& target, double scale) {
        const std::vector<double> values = by_rank(target.value);
        const std::vector<double> margins = target.margin ? by_rank(target.margin) : std::vector<double>{};
        const double allowed = (target.margin ? event_tolerance : loss_tolerance) * scale;
        for (std::size_t gap = 1; gap < values.size(); ++gap) {
            const double doubt =
                std::abs(values[gap] - values[gap - 1]) * (storms_.tails[gap - 1] - storms_.tails[gap]);
            if (!(doubt > allowed)) {
                continue;
            }
            is_in_doubt_[gap] = true;
            if (target.margin && !(target.feels_breaches && changes_above(target.place, gap))) {
                bracket_edge(margins, gap, bracket_share * allowed / doubt);
            }
        }
        look_for_humps(margins);
    }

    /// A gap in doubt is cut evenly if nothing says where its edge is, or in any case if `cuts_all`.
    std::vector<double> scores(bool cuts_all) {
        for (std::size_t gap = 1; gap < is_in_doubt_.size(); ++gap) {
            if (is_in_doubt_[gap] && (cuts_all || !has_guess_[gap])) {
                wanted_.insert({within(gap, 1.0 / 3), within(gap, 2.0 / 3)});
            }
        }
        for (const double score : storms_.scores) {
            wanted_.erase(score);
        }
        return {wanted_.begin(), wanted_.end()};
    }

private:
    std::vector<double> by_rank(const std::function<double(std::size_t)>& of_year) const {
        std::vector<double> values(storms_.order.size());
        std::ranges::transform(storms_.order, values.begin(), std::cref(of_year));
        return values;
    }

    double within(std::size_t gap, double share) const {
        return std::lerp(storms_.score(gap - 1), storms_.score(gap), share);
    }

    /// Whether a dam above a place starts or stops failing within a gap.
    bool changes_above(std::size_t place, std::size_t gap) const {
        return std::ranges::any_of(network_.dams_above(place), [&](std::size_t dam) {
            const std::vector<PlaceYear>& own = years_.places[dam];
            return own[storms_.order[gap - 1]].fails != own[storms_.order[gap]].fails;
        });
    }

    /// The share of a gap at which a margin seems to be zero. Water that passes a crest bends the margin, so
    /// the storms on the near side foretell the edge better than the one beyond it, if they are close enough.
    double edge_in(const std::vector<double>& margins, std::size_t gap) const {
        const double by_line = margins[gap - 1] / (margins[gap - 1] - margins[gap]);
        const double low = storms_.score(gap - 1);
        const double width = storms_.score(gap) - low;
        if (gap < 3 || width < fine_step || low - storms_.score(gap - 3) < 2 * width) {
            return by_line;
        }
        // Newton's form of the parabola that gives the score from the margin.
        const auto slope = [&](std::size_t top) {
            return (storms_.score(top) - storms_.score(top - 1)) / (margins[top] - margins[top - 1]);
        };
        const double bend = (slope(gap - 1) - slope(gap - 2)) / (margins[gap - 1] - margins[gap - 3]);
        const double by_parabola = margins[gap - 1] * (bend * margins[gap - 2] - slope(gap - 1)) / width;
        return by_parabola > 0 && by_parabola < 1 ? by_parabola : by_line;
    }

    void bracket_edge(const std::vector<double>& margins, std::size_t gap, double half_width) {
        const double edge = edge_in(margins, gap);
        wanted_.insert(
            {within(gap, std::max(edge - half_width, 0.0)), within(gap, std::min(edge + half_width, 1.0))});
        has_guess_[gap] = true;
    }

    /// A hump that nearly reaches the crest may pass it between two storms.
    void look_for_humps(const std::vector<double>& margins) {
        for (std::size_t rank = 1; rank + 1 < margins.size(); ++rank) {
            const auto [nearer, farther] = std::minmax(margins[rank - 1], margins[rank + 1]);
            if (!(margins[rank] > 0 && margins[rank] < nearer && 2 * margins[rank] < farther)) {
                continue;
            }
            for (const std::size_t gap : {rank, rank + 1}) {
                if (storms_.score(gap) - storms_.score(gap - 1) > narrowest_hump) {
                    wanted_.insert(within(gap, 0.5));
                }
            }
        }
    }

    const Network& network_;
    const RiverYears& years_;
    const Storms& storms_;
    /// Both by gap.
    std::vector<bool> is_in_doubt_;
    std::vector<bool> has_guess_;
    std::set<double> wanted_;
};

}  // namespace

RiverYears summed_years(YearRouter& router, const Measures& objective) {
    const NetworkModel& model = router.model();
    RiverYears years = router.no_years();

    Storms storms;
    std::vector<double> next = first_scores();
    for (int round = 0; round < most_rounds && !next.empty(); ++round) {
        router.add(model.median_years(next), years);
        storms.scores.insert(storms.scores.end(), next.begin(), next.end());
        storms.weigh(years);
        const std::vector<Target> targets = targets_of(router, years, objective);
        const std::vector<TargetFigure> figures = figures_of(targets, years, model.network().target_cv);
        Refinement refinement(model.network(), years, storms);
        for (std::size_t i = 0; i < targets.size(); ++i) {
            refinement.look_at(targets[i], figures[i].scale);
        }
        next = refinement.scores(round >= guessed_rounds);
    }
    return years;
}

}  // namespace freeboard::inline risk
