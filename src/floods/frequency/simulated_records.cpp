#include "floods/frequency/simulated_records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/stop.hpp"
#include "floods/frequency/bulletin17.hpp"
#include "floods/frequency/record_tilt.hpp"
#include "freeboard/core/error.hpp"
#include "math/stats/law.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/quick_draws.hpp"
#include "math/stats/sampler.hpp"

namespace freeboard::inline floods {
namespace {

using Origin = FittedCurve::Origin;

constexpr double most_failures = 0.25;
/// Many simulated records of a dry river have too few wet years to fit, which is no fault of the method.
constexpr double most_dry_failures = 0.6;
/// Curves are ranked by the flood at this normal score, which is about the 100,000-year flood.
constexpr double ranking_score = 4.25;
constexpr std::size_t tail_strata = 64;

/// The uniform numbers behind a record: one for each year of each period and for each ungauged year, and
/// last the error of a regional skew.
std::vector<std::size_t> runs_of_numbers(const Sample& design) {
    std::vector<std::size_t> runs;
    if (design.exceedances) {
        runs.push_back(static_cast<std::size_t>(std::ceil(design.exceedances->years)));
    } else {
        std::ranges::transform(design.periods, std::back_inserter(runs), &YearsInRange::years);
    }
    runs.insert(runs.end(), {design.ungauged_years, design.regional ? 1U : 0U});
    return runs;
}

/// Some simulated records. Each is a point of a Sobol sequence, which makes the bootstrap's own noise several
/// times smaller.
struct RecordBatch {
    RandomStream stream;
    std::size_t count = 0;
    const RecordTilt* tilt = nullptr;
    std::size_t strength = 0;
    /// Each record's sum of the tilt's influences.
    std::vector<double> influences = std::vector<double>(count);

    /// The number at one place of some records.
    void fill(std::size_t place, std::size_t first, std::span<double> numbers) {
        const auto method = place < max_sobol_dimensions ? SamplingMethod::sobol : SamplingMethod::mc;
        UniformColumn(method, 0, place, stream.branch("year").branch(place)).fill(first, numbers);
        if (tilt != nullptr) {
            tilt->apply(strength, place, numbers, std::span(influences).subspan(first));
        }
    }
};

/// Whether every year's peak is known, and counts the same.
bool is_plain(const Sample& design) {
    return !design.exceedances && design.low_years == 0 && design.ungauged_years == 0 &&
           design.historic_threshold == infinity && design.periods.size() == 1 &&
           design.periods[0].lower == 0 && design.periods[0].upper == infinity;
}

/// A record that cannot be fitted has no curve. The real one could be, so such records are no guide to it.
using Refits = std::vector<std::optional<Distribution>>;

class Refitter {
public:
    explicit Refitter(const Origin& origin)
        : origin_(origin),
          design_(origin.sample),
          runs_(runs_of_numbers(design_)),
          places_(std::accumulate(runs_.begin(), runs_.end(), std::size_t{0})),
          years_(places_ - runs_.back()),
          truth_(design_.low_years > 0 || design_.exceedances ? origin.distribution
                                                              : quick_to_draw(origin.distribution)) {
        if (origin.fit && origin.fit->share_above < 1) {
            // This curve's low years are its zeros, and its other years are all used, however small.
            design_.low_threshold = least_positive_flow;
        }
    }

    std::size_t years() const { return years_; }

    RecordTilt tilt() const {
        return {runs_, [&](std::span<const double> numbers) {
                    const auto curve = refit(numbers, origin_.stream);
                    return curve ? std::log(curve->from_normal(ranking_score)) : missing;
                }};
    }

    Refits refits(RecordBatch& batch) const {
        const auto form = detail::Law::of(origin_.distribution).as_pearson3();
        return form && origin_.estimator.is_bulletin17b() && is_plain(design_) ? from_sums(*form, batch)
                                                                               : one_by_one(batch);
    }

private:
    /// A regional skew errs too, so each record has its own.
    std::optional<RegionalSkew> regional_skew(double number) const {
        std::optional<RegionalSkew> regional = design_.regional;
        if (regional && origin_.fit) {
            regional->skew = origin_.fit->member.shape + std::sqrt(regional->mse) * normal_quantile(number);
        }
        return regional;
    }

    std::optional<Distribution> refit(std::span<const double> numbers, RandomStream stream) const {
        Sample sample = design_.exceedances
                            ? simulate_exceedances(design_, truth_, numbers.first(years_), stream)
                            : simulate(design_, truth_, numbers.first(years_));
        sample.regional = regional_skew(numbers.back());
        try {
            return origin_.estimator.distribution(origin_.estimator.fit(sample));
        } catch (const NumericalError&) {
            return std::nullopt;
        }
    }

    Refits one_by_one(RecordBatch& batch) const {
        // A year is drawn for this many records at once, which vector code does far sooner.
        constexpr std::size_t block_size = 64;
        std::vector<std::array<double, block_size>> block(places_);
        std::vector<double> numbers(places_);
        Refits curves;
        for (std::size_t record = 0; record < batch.count; ++record) {
            throw_if_stopped();
            for (std::size_t place = 0; place < places_; ++place) {
                if (record % block_size == 0) {
                    batch.fill(place, record,
                               std::span(block[place]).first(std::min(block_size, batch.count - record)));
                }
                numbers[place] = block[place][record % block_size];
            }
            curves.push_back(refit(numbers, batch.stream.branch(record)));
        }
        return curves;
    }

    /// Log-Pearson III by moments needs only three sums of a plain record's logarithms. So the frequency
    /// factors are drawn in place of the floods, and no record is kept.
    Refits from_sums(const Pearson3Form& truth, RecordBatch& batch) const {
        const Distribution factors = quick_to_draw(Distribution(standard_pearson3(truth.skew)));
        std::vector<double> drawn(batch.count);
        std::vector<double> sums(batch.count);
        std::vector<double> squares(batch.count);
        std::vector<double> cubes(batch.count);
        for (std::size_t year = 0; year < years_; ++year) {
            throw_if_stopped();
            batch.fill(year, 0, drawn);
            factors.take_quantiles(drawn);
            for (std::size_t i = 0; i < batch.count; ++i) {
                sums[i] += drawn[i];
                squares[i] += drawn[i] * drawn[i];
                cubes[i] += drawn[i] * drawn[i] * drawn[i];
            }
        }
        if (places_ > years_) {
            batch.fill(years_, 0, drawn);
        }
        const auto n = static_cast<double>(years_);
        Refits curves;
        for (std::size_t i = 0; i < batch.count; ++i) {
            // The factors have a mean near 0 and a spread near 1, so these differences keep their digits.
            const double mean = sums[i] / n;
            const double sd = std::sqrt((squares[i] - mean * sums[i]) / (n - 1));
            const double central_cubes = cubes[i] - mean * (3 * squares[i] - 2 * mean * sums[i]);
            const double skew = n * central_cubes / ((n - 1) * (n - 2) * sd * sd * sd);
            curves.emplace_back(
                origin_.estimator.family->distribution({truth.mean + truth.sd * mean, truth.sd * sd,
                                                        weighted_skew(skew, n, regional_skew(drawn[i]))}));
        }
        return curves;
    }

    const Origin& origin_;
    Sample design_;
    std::vector<std::size_t> runs_;
    std::size_t places_;
    std::size_t years_;
    Distribution truth_;
};

/// A long record costs more to simulate, and its curves differ less. A family with no shape is quick to fit.
std::size_t tilted_record_count(const Origin& origin, std::size_t years) {
    const bool is_quick = !origin.estimator.family->has_shape() && !origin.estimator.takes_censored();
    const std::size_t count =
        origin.replicate_count * std::clamp<std::size_t>(1024 / years, 1, is_quick ? 32 : 16) / 4;
    return std::bit_floor(std::clamp<std::size_t>(count, 256, 1U << 18U));
}

}  // namespace

std::vector<Distribution> refitted_curves(const Origin& origin) {
    RecordBatch batch{origin.stream, origin.replicate_count};
    std::vector<Distribution> curves;
    for (const auto& curve : Refitter(origin).refits(batch)) {
        if (curve) {
            curves.push_back(*curve);
        }
    }
    if (const auto count = static_cast<double>(origin.replicate_count);
        static_cast<double>(curves.size()) <
        (1 - (origin.sample.low_years > 0 ? most_dry_failures : most_failures)) * count) {
        throw NumericalError(fmt::format(
            "only {} of {} simulated records could be fitted, so the curve's uncertainty is unknown",
            curves.size(), count));
    }
    return curves;
}

Ensemble with_sampled_tail(const Ensemble& plain, const Origin& origin,
                           const std::function<Distribution(const Distribution&)>& in_si) {
    const Refitter refitter(origin);
    const RecordTilt tilt = refitter.tilt();
    const std::size_t count = tilted_record_count(origin, refitter.years());
    const auto plain_count = static_cast<double>(plain.size());
    const double tilted_per_plain = static_cast<double>(count) / static_cast<double>(origin.replicate_count);

    std::vector<Distribution> tilted;
    std::vector<WeightedDraw> tail;
    for (std::size_t strength = 0; strength < RecordTilt::strength_count; ++strength) {
        RecordBatch batch{origin.stream.branch("tilt").branch(strength), count / RecordTilt::strength_count,
                          &tilt, strength};
        const Refits refits = refitter.refits(batch);
        for (std::size_t i = 0; i < batch.count; ++i) {
            if (const auto& curve = refits[i]) {
                tail.push_back({plain.size() + tilted.size(),
                                tilt.weight(batch.influences[i]) / tilted_per_plain / plain_count,
                                i * sample_groups / batch.count});
                tilted.push_back(in_si(*curve));
            }
        }
    }
    std::vector<double> floods = plain.values_at(ranking_score);
    // The tilted records take over where they lie several times closer together than the plain ones.
    std::vector<double> shuffled = floods;
    const double cut = select_percentile(shuffled, 1 - std::min(tilted_per_plain / 48, 1.0 / 16));
    std::ranges::copy(Ensemble(tilted).values_at(ranking_score), std::back_inserter(floods));
    std::erase_if(tail, [&](const WeightedDraw& draw) { return !(floods[draw.place] > cut); });

    std::vector<WeightedDraw> draws = thinned(tail, floods, tail_strata);
    double rest = 1;
    for (const WeightedDraw& draw : draws) {
        rest -= draw.weight;
    }
    const auto light = std::ranges::count_if(std::span(floods).first(plain.size()),
                                             [=](double flood) { return flood <= cut; });
    for (std::size_t place = 0; place < plain.size(); ++place) {
        if (floods[place] <= cut) {
            draws.push_back({place, rest / static_cast<double>(light), place * sample_groups / plain.size()});
        }
    }
    return Ensemble::of_draws(draws, floods, [&](std::size_t place) {
        return place < plain.size() ? plain.curve(place) : tilted[place - plain.size()];
    });
}

}  // namespace freeboard::inline floods
