#include "math/stats/sampler.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/random/sobol.hpp>
#include <numeric>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "math/stats/bulk_random.hpp"

namespace freeboard::inline math {
namespace {

constexpr unsigned sobol_bits = 32;
using Directions = std::array<std::uint32_t, sobol_bits>;

/// Boost's direction numbers, read back so that one coordinate can be made alone, zero point included.
std::vector<Directions> read_directions(std::size_t dimensions) {
    std::vector<Directions> directions(dimensions);
    boost::random::sobol_engine<std::uint32_t, sobol_bits> engine(dimensions);
    for (unsigned bit = 0; bit + 1 < sobol_bits; ++bit) {
        // Point 2^(bit+1) - 1 has that bit alone in its Gray code, and Boost counts from point 1.
        engine.seed((2U << bit) - 2);
        for (auto& each : directions) {
            each[bit] = engine();
        }
    }
    return directions;
}

const Directions& sobol_directions(std::size_t dimension) {
    static const auto usual = read_directions(16);
    if (dimension < usual.size()) {
        return usual[dimension];
    }
    static const auto all = read_directions(max_sobol_dimensions);
    if (dimension >= all.size()) {
        throw NumericalError("Sobol sampling takes at most " + counted(all.size(), "random input"));
    }
    return all[dimension];
}

std::uint32_t sobol_point(std::span<const std::uint32_t> directions, std::size_t index) {
    std::uint32_t point = 0;
    for (auto gray = index ^ (index >> 1U); gray != 0; gray &= gray - 1) {
        point ^= directions[static_cast<std::size_t>(std::countr_zero(gray))];
    }
    return point;
}

/// Every run of 16 points is the first run, joined to its own first point by exclusive or. So the points of
/// a run need not wait for each other.
void fill_sobol(std::span<const std::uint32_t> directions, std::uint64_t key, std::size_t first,
                std::span<double> values) {
    constexpr std::size_t run = 16;
    constexpr std::size_t stretch = 256;
    std::array<std::uint32_t, run> first_run{};
    for (std::size_t i = 1; i < run; ++i) {
        first_run[i] = first_run[i - 1] ^ directions[static_cast<std::size_t>(std::countr_zero(i))];
    }
    const std::size_t skipped = first % run;
    std::array<std::uint32_t, stretch + run> points;
    for (std::size_t done = 0; done < values.size(); done += stretch) {
        const std::size_t count = std::min(stretch, values.size() - done);
        const std::size_t start = first - skipped + done;
        std::uint32_t point = sobol_point(directions, start);
        for (std::size_t i = 0; i < skipped + count; i += run) {
            for (std::size_t k = 0; k < run; ++k) {
                points[i + k] = point ^ first_run[k];
            }
            point ^=
                first_run.back() ^ directions[static_cast<std::size_t>(std::countr_zero(start + i + run))];
        }
        scramble_points(std::span(points).subspan(skipped, count), key, values.subspan(done, count));
    }
}

}  // namespace

std::vector<std::uint32_t> random_permutation(std::size_t count, RandomStream stream) {
    std::vector<std::uint32_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t i = count; i > 1; --i) {
        std::swap(order[i - 1], order[stream.bits(i) % i]);
    }
    return order;
}

std::optional<SamplingMethod> sampling_method(std::string_view name) {
    constexpr std::array<std::string_view, 3> names{"mc", "lhs", "sobol"};
    const auto* const found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt
                                : std::optional(static_cast<SamplingMethod>(found - names.begin()));
}

UniformColumn::UniformColumn(SamplingMethod method, std::size_t count, std::size_t dimension,
                             RandomStream stream)
    : method_(method), stream_(stream) {
    if (method == SamplingMethod::lhs) {
        strata_ = random_permutation(count, stream.branch("strata"));
    } else if (method == SamplingMethod::sobol) {
        sobol_directions_ = sobol_directions(dimension);
    }
}

void UniformColumn::fill(std::size_t first, std::span<double> values) const {
    if (method_ == SamplingMethod::sobol) {
        fill_sobol(sobol_directions_, stream_.bits(0), first, values);
        return;
    }
    stream_.fill_uniform(first, values);
    if (method_ == SamplingMethod::lhs) {
        const auto count = static_cast<double>(strata_.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = std::min((strata_[first + i] + values[i]) / count, 1 - 0x1p-53);
        }
    }
}

}  // namespace freeboard::inline math
