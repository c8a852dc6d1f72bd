#include "floods/frequency/simulated_records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/stop.hpp"
#include "floods/frequency/bulletin17.hpp"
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

/// One year of every record. A record is a point of a Sobol sequence, which makes the bootstrap's own noise
/// several times smaller. A rare probability would magnify that noise.
UniformColumn year_of_records(std::size_t year, RandomStream stream) {
    return {SamplingMethod::sobol, 0, year, stream.branch("year").branch(year)};
}

/// The uniform numbers behind the simulated records, a record at a time.
class SimulatedYears {
public:
    SimulatedYears(std::size_t years, RandomStream stream) : years_(years), stream_(stream) {
        for (std::size_t year = 0; year < std::min(years, max_sobol_dimensions); ++year) {
            columns_.push_back(year_of_records(year, stream));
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

/// A regional skew errs too, so each record has its own.
std::optional<RegionalSkew> regional_skew_of(const Origin& origin, std::size_t record) {
    std::optional<RegionalSkew> regional = origin.sample.regional;
    if (regional && origin.fit) {
        const double error = normal_quantile(origin.stream.branch(record).branch("skew").uniform(0));
        regional->skew = origin.fit->member.shape + std::sqrt(regional->mse) * error;
    }
    return regional;
}

std::vector<Distribution> refitted_one_by_one(const Origin& origin, std::size_t year_count) {
    Sample design = origin.sample;
    if (origin.fit && origin.fit->share_above < 1) {
        // This curve's low years are its zeros, and its other years are all used, however small.
        design.low_threshold = least_positive_flow;
    }
    const Distribution truth =
        design.low_years > 0 ? origin.distribution : quick_to_draw(origin.distribution);
    SimulatedYears years(year_count, origin.stream);
    std::vector<Distribution> curves;
    for (std::size_t i = 0; i < origin.replicate_count; ++i) {
        throw_if_stopped();
        Sample sample = design.exceedances
                            ? simulate_exceedances(design, origin.distribution, origin.stream.branch(i))
                            : simulate(design, truth, years.shares(i));
        sample.regional = regional_skew_of(origin, i);
        try {
            curves.push_back(origin.estimator.distribution(origin.estimator.fit(sample)));
        } catch (const NumericalError&) {
            // The real record could be fitted, so records that cannot be are no guide to it.
        }
    }
    if (const auto count = static_cast<double>(origin.replicate_count);
        static_cast<double>(curves.size()) <
        (1 - (design.low_years > 0 ? most_dry_failures : most_failures)) * count) {
        throw NumericalError(fmt::format(
            "only {} of {} simulated records could be fitted, so the curve's uncertainty is unknown",
            curves.size(), count));
    }
    return curves;
}

/// Whether every year's peak is known, and counts the same.
bool is_plain(const Sample& design) {
    return !design.exceedances && design.low_years == 0 && design.ungauged_years == 0 &&
           design.historic_threshold == infinity && design.periods.size() == 1 &&
           design.periods[0].lower == 0 && design.periods[0].upper == infinity;
}

/// The sums of the first three powers of each record's values.
struct PowerSums {
    explicit PowerSums(std::size_t records) : sums(records), squares(records), cubes(records) {}

    void add(std::size_t record, double value) {
        sums[record] += value;
        squares[record] += value * value;
        cubes[record] += value * value * value;
    }

    std::vector<double> sums, squares, cubes;
};

/// The records are those that SimulatedYears gives, but most are drawn a year at a time.
PowerSums simulated_sums(const Distribution& truth, std::size_t years, std::size_t records,
                         RandomStream stream) {
    PowerSums found(records);
    const std::size_t sobol_years = std::min(years, max_sobol_dimensions);
    std::vector<double> drawn(records);
    for (std::size_t year = 0; year < sobol_years; ++year) {
        throw_if_stopped();
        year_of_records(year, stream).fill(0, drawn);
        truth.take_quantiles(drawn);
        for (std::size_t record = 0; record < records; ++record) {
            found.add(record, drawn[record]);
        }
    }
    drawn.resize(years - sobol_years);
    for (std::size_t record = 0; record < records && !drawn.empty(); ++record) {
        throw_if_stopped();
        stream.branch(record).fill_uniform(0, drawn);
        truth.take_quantiles(drawn);
        for (const double value : drawn) {
            found.add(record, value);
        }
    }
    return found;
}

/// Log-Pearson III by moments needs only three sums of a plain record's logarithms. So the frequency factors
/// are drawn in place of the floods, and no record is kept.
std::vector<Distribution> refitted_from_sums(const Origin& origin, const Pearson3Form& truth,
                                             std::size_t years) {
    const std::size_t count = origin.replicate_count;
    const auto [sums, squares, cubes] = simulated_sums(
        quick_to_draw(Distribution(standard_pearson3(truth.skew))), years, count, origin.stream);
    const auto n = static_cast<double>(years);
    std::vector<Distribution> curves;
    for (std::size_t i = 0; i < count; ++i) {
        // The factors have a mean near 0 and a spread near 1, so these differences keep their digits.
        const double mean = sums[i] / n;
        const double sd = std::sqrt((squares[i] - mean * sums[i]) / (n - 1));
        const double central_cubes = cubes[i] - mean * (3 * squares[i] - 2 * mean * sums[i]);
        const double skew = n * central_cubes / ((n - 1) * (n - 2) * sd * sd * sd);
        curves.push_back(
            origin.estimator.family->distribution({truth.mean + truth.sd * mean, truth.sd * sd,
                                                   weighted_skew(skew, n, regional_skew_of(origin, i))}));
    }
    return curves;
}

}  // namespace

std::vector<Distribution> refitted_curves(const Origin& origin, std::size_t years) {
    const auto form = detail::Law::of(origin.distribution).as_pearson3();
    if (form && origin.estimator.is_bulletin17b() && is_plain(origin.sample)) {
        return refitted_from_sums(origin, *form, years);
    }
    return refitted_one_by_one(origin, years);
}

}  // namespace freeboard::inline floods
