#include "frequency/bootstrap_curve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/stop.hpp"
#include "freeboard/core/error.hpp"
#include "frequency/standard_errors.hpp"
#include "stats/bulk_math.hpp"
#include "stats/composite_laws.hpp"
#include "stats/normal.hpp"
#include "stats/running_moments.hpp"
#include "stats/sampler.hpp"

namespace freeboard {
namespace {

constexpr double most_failures = 0.25;
/// Many simulated records of a dry river have too few wet years to fit, which is no fault of the method.
constexpr double most_dry_failures = 0.6;

/// The same law to five digits, and many times quicker to draw from than a gamma variate.
Distribution tabulated(const Distribution& distribution) {
    const bool positive = distribution.from_normal(-8.5) > 0;
    std::vector<double> scores;
    std::vector<double> values;
    for (int i = -544; i <= 544; ++i) {
        const double exact = distribution.from_normal(i / 64.0);
        if (const double value = positive ? std::log(exact) : exact;
            std::isfinite(value) && (values.empty() || value > values.back())) {
            scores.push_back(i / 64.0);
            values.push_back(value);
        }
    }
    return curve_of_normal(Curve(scores, values), positive);
}

/// The uniform numbers behind the simulated records. A record is a point of a Sobol sequence, which makes the
/// bootstrap's own noise several times smaller. A rare probability would magnify that noise.
class SimulatedYears {
public:
    SimulatedYears(std::size_t years, RandomStream stream) : years_(years), stream_(stream) {
        for (std::size_t year = 0; year < std::min(years, max_sobol_dimensions); ++year) {
            columns_.emplace_back(SamplingMethod::sobol, 0, year, stream.branch("year").branch(year));
        }
    }

    std::vector<double> shares(std::size_t record) {
        if (block_ != record / block_size) {
            block_ = record / block_size;
            drawn_.resize(columns_.size());
            for (std::size_t year = 0; year < columns_.size(); ++year) {
                columns_[year].fill(record - record % block_size, drawn_[year]);
            }
        }
        std::vector<double> values(years_);
        for (std::size_t year = 0; year < columns_.size(); ++year) {
            values[year] = drawn_[year][record % block_size];
        }
        stream_.branch(record).fill_uniform(0, std::span(values).subspan(columns_.size()));
        return values;
    }

private:
    /// A year is drawn for this many records at once, which vector code does far sooner.
    static constexpr std::size_t block_size = 64;

    std::size_t years_;
    RandomStream stream_;
    std::vector<UniformColumn> columns_;
    std::optional<std::size_t> block_;
    std::vector<std::array<double, block_size>> drawn_;
};

/// A quantile of each of some curves, and the rise of the curve near there, which its error is nearly in
/// proportion to. A curve that came out too light errs more than its own rise suggests, so the upper bound
/// uses the rise further out.
struct Studentised {
    Studentised(const Ensemble& curves, double z, bool on_logs) {
        const auto at = [&](double variate) {
            std::vector<double> found = curves.values_at(variate);
            if (on_logs) {
                take_logs(found);
            }
            return found;
        };
        const auto rise = [&](double from, double to) {
            std::vector<double> found = at(to);
            std::ranges::transform(found, at(from), found.begin(), std::minus{});
            return found;
        };
        values = at(z);
        rises = {rise(std::min(z, 0.4 * z) - 0.75, std::max(z, 0.0) + 0.25),
                 rise(std::min(z, 0.7 * z) - 0.5, std::max(1.2 * z, 0.0) + 0.25)};
    }

    std::vector<double> values;
    /// For the lower and the upper bound.
    std::array<std::vector<double>, 2> rises;
};

}  // namespace

NamedNumbers BootstrapCurve::figures(double return_period) const {
    return origin_.fit && origin_.estimator.is_bulletin17b()
               ? bulletin17b_figures(*origin_.fit, origin_.sample.periods.front().years, 1 / return_period)
               : NamedNumbers{};
}

bool BootstrapCurve::uses_formula() const {
    return origin_.fit && has_standard_error_formula(origin_.estimator, *origin_.fit, origin_.sample);
}

Ensemble BootstrapCurve::members() const {
    Sample design = origin_.sample;
    if (origin_.fit && origin_.fit->share_above < 1) {
        // This curve's low years are its zeros, and its other years are all used, however small.
        design.low_threshold = least_positive_flow;
    }
    const Distribution truth = design.low_years > 0 ? origin_.distribution : tabulated(origin_.distribution);
    SimulatedYears years(year_count(), origin_.stream);
    std::vector<Distribution> curves;
    for (std::size_t i = 0; i < origin_.replicate_count; ++i) {
        throw_if_stopped();
        const RandomStream stream = origin_.stream.branch(i);
        Sample sample = design.exceedances ? simulate_exceedances(design, origin_.distribution, stream)
                                           : simulate(design, truth, years.shares(i));
        if (sample.regional && origin_.fit) {
            sample.regional->skew =
                origin_.fit->member.shape +
                std::sqrt(sample.regional->mse) * normal_quantile(stream.branch("skew").uniform(0));
        }
        try {
            curves.push_back(in_si(origin_.estimator.distribution(origin_.estimator.fit(sample))));
        } catch (const NumericalError&) {
            // The real record could be fitted, so records that cannot be are no guide to it.
        }
    }
    if (const auto count = static_cast<double>(origin_.replicate_count);
        static_cast<double>(curves.size()) <
        (1 - (design.low_years > 0 ? most_dry_failures : most_failures)) * count) {
        throw NumericalError(fmt::format(
            "only {} of {} simulated records could be fitted, so the curve's uncertainty is unknown",
            curves.size(), count));
    }
    return Ensemble(std::move(curves));
}

QuantileEstimate BootstrapCurve::estimate(double return_period) const {
    const Distribution fitted = in_si(origin_.distribution);
    const double z = -normal_quantile(1 / return_period);
    const bool has_zeros = origin_.fit && origin_.fit->share_above < 1;
    const bool on_logs = origin_.estimator.family->kind != FitFamily::Kind::location_scale && !has_zeros;
    const Studentised estimate(Ensemble({fitted}), z, on_logs);

    // Bootstrap-t, because plain percentiles are too narrow above a rare flood.
    const Studentised replicates(*ensemble(), z, on_logs);
    std::vector<double> values = replicates.values;
    if (on_logs) {
        take_exponentials(values);
    }
    RunningMoments spread;
    spread.add(values);
    const auto bound = [&](std::size_t side) {
        const double share = side == 0 ? bound_share() : 1 - bound_share();
        const double rise = estimate.rises[side][0];
        std::vector<double> errors(values.size());
        std::ranges::transform(
            replicates.values, replicates.rises[side], errors.begin(),
            [&](double own, double own_rise) { return (own - estimate.values[0]) / own_rise; });
        // A curve that is flat here, as among its zero years, has nothing to scale by.
        if (!(rise > 0 && std::isfinite(rise)) ||
            !std::ranges::all_of(errors, [](double each) { return std::isfinite(each); })) {
            return select_percentile(values, share);
        }
        const double limit = estimate.values[0] - rise * select_percentile(errors, 1 - share);
        return std::clamp(on_logs ? std::exp(limit) : limit, has_zeros ? 0 : origin_.min, origin_.max);
    };

    const double value = fitted.upper_quantile(1 / return_period);
    // A few wild replicates can make the sd absurd, so it is held to the width of their middle 90%.
    const double se =
        uses_formula()
            ? origin_.unit * formula_standard_error(origin_.estimator, origin_.fit.value(),
                                                    origin_.sample.years(), 1 / return_period)
            : std::fmin(spread.sd(), select_percentile(values, 0.95) - select_percentile(values, 0.05));
    QuantileEstimate result{value, se, std::min(value, bound(0)), std::max(value, bound(1))};
    if (has_zeros) {
        // So few years are wet that the errors are very skewed, and a normal law would be absurd.
        result.se = std::min(se, (result.upper - result.lower) / 2);
        return with_skewed_law(result);
    }
    return result;
}

}  // namespace freeboard
