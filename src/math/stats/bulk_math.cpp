#include "math/stats/bulk_math.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/constants.hpp"
#include "core/curve.hpp"
#include "math/stats/normal.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "math/stats/bulk_math.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include "math/stats/doubles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline math::HWY_NAMESPACE {

/// Uses Function::of on the values between its `least` and `most`, and `exact` on the rest.
template <class Function>
HWY_INLINE void apply(std::span<double> values, double (*exact)(double)) {
    const std::size_t lanes = hn::Lanes(Doubles());
    const auto is_usual = [](Values given) HWY_ATTR {
        return hn::And(hn::Gt(given, each(Function::least)), hn::Lt(given, each(Function::most)));
    };
    for (std::size_t first = 0; first < values.size(); first += lanes) {
        for (; first + lanes < values.size(); first += lanes) {
            const Values given = hn::LoadU(Doubles(), &values[first]);
            if (HWY_UNLIKELY(!hn::AllTrue(Doubles(), is_usual(given)))) {
                break;
            }
            hn::StoreU(Function::of(given), Doubles(), &values[first]);
        }
        // The last vector, or one with an unusual value.
        const std::size_t count = std::min(lanes, values.size() - first);
        std::array<double, most_doubles> part{};
        std::copy_n(&values[first], count, part.begin());
        const Values given = hn::LoadU(Doubles(), part.data());
        hn::StoreU(Function::of(hn::IfThenElse(is_usual(given), given, each(0.5))), Doubles(), part.data());
        for (std::size_t i = 0; i < count; ++i) {
            double& value = values[first + i];
            value = value > Function::least && value < Function::most ? part[i] : exact(value);
        }
    }
}

struct Logarithm {
    static constexpr double least = 1e-300;
    static constexpr double most = 1e300;
    static HWY_INLINE Values of(Values x) { return hn::Log(Doubles(), x); }
};

struct Exponential {
    static constexpr double least = -700;
    static constexpr double most = 700;
    static HWY_INLINE Values of(Values x) { return hn::Exp(Doubles(), x); }
};

HWY_INLINE Values polynomial(Values x, const std::array<double, 8>& rising) {
    Values sum = each(rising[7]);
    HWY_UNROLL(7)
    for (std::size_t power = 7; power > 0; --power) {
        sum = hn::MulAdd(sum, x, each(rising[power - 1]));
    }
    return sum;
}

/// Wichura's algorithm AS 241, for probabilities within this distance of a half.
struct CentralQuantile {
    static constexpr double reach = 0.425;
    static constexpr double least = -infinity;
    static constexpr double most = infinity;

    static HWY_INLINE Values of(Values p) {
        const Values q = hn::Sub(p, each(0.5));
        const Values r = hn::NegMulAdd(q, q, each(0.180625));
        return hn::Div(
            hn::Mul(q, polynomial(r, {3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427,
                                      13731.693765509461125, 45921.953931549871457, 67265.770927008700853,
                                      33430.575583588128105, 2509.0809287301226727})),
            polynomial(r, {1, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077,
                           21213.794301586595867, 39307.895800092710610, 28729.085735721942674,
                           5226.4952788528545610}));
    }
};

/// The same for the others, without its branch for the far tails.
struct TailQuantile {
    static constexpr double least = 1e-10;
    static constexpr double most = 1 - least;

    static HWY_INLINE Values of(Values p) {
        const Values t =
            hn::Sub(hn::Sqrt(hn::Neg(hn::Log(Doubles(), hn::Min(p, hn::Sub(each(1), p))))), each(1.6));
        return hn::Div(
            hn::CopySign(
                polynomial(t, {1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550,
                               3.64784832476320460504, 1.27045825245236838258, 0.241780725177450611770,
                               2.27238449892691845833e-2, 7.74545014278341407640e-4}),
                hn::Sub(p, each(0.5))),
            polynomial(t, {1, 2.05319162663775882187, 1.67638483018380384940, 0.689767334985100004550,
                           0.148103976427480074590, 1.51986665636164571966e-2, 5.47593808499534494600e-4,
                           1.05075007164441684324e-9}));
    }
};

void logs_of(std::span<double> values) {
    apply<Logarithm>(values, std::log);
}

void exponentials_of(std::span<double> values) {
    apply<Exponential>(values, std::exp);
}

/// A bit for each of the first 64 probabilities that is in a tail.
HWY_INLINE std::uint64_t tails_among(std::span<const double> values) {
    const std::size_t count = std::min<std::size_t>(values.size(), 64);
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < count; i += hn::Lanes(Doubles())) {
        std::array<std::uint8_t, 8> bytes{};
        const Values distance = hn::Abs(hn::Sub(load_some(values.subspan(i)), each(0.5)));
        hn::StoreMaskBits(Doubles(), hn::Gt(distance, each(CentralQuantile::reach)), bytes.data());
        bits |= std::uint64_t{bytes[0]} << i;
    }
    return bits & (~std::uint64_t{0} >> (64 - count));
}

/// Few values are in the tails, whose formula costs far more, so those are gathered and done apart.
void normal_quantiles_of(std::span<double> values) {
    constexpr std::size_t stretch = 512;
    std::array<double, stretch> tails;
    std::array<std::uint32_t, stretch> places;
    for (std::size_t first = 0; first < values.size(); first += stretch) {
        const std::span<double> part = values.subspan(first, std::min(stretch, values.size() - first));
        std::size_t count = 0;
        for (std::uint32_t word = 0; word < part.size(); word += 64) {
            for (std::uint64_t bits = tails_among(part.subspan(word)); bits != 0; bits &= bits - 1) {
                places[count] = word + static_cast<std::uint32_t>(std::countr_zero(bits));
                tails[count] = part[places[count]];
                ++count;
            }
        }
        apply<CentralQuantile>(part, normal_quantile);
        apply<TailQuantile>({tails.data(), count}, normal_quantile);
        for (std::size_t k = 0; k < count; ++k) {
            part[places[k]] = tails[k];
        }
    }
}

std::pair<double, double> find_range(std::span<const double> values) {
    const std::size_t lanes = hn::Lanes(Doubles());
    std::array<Values, 2> least{each(infinity), each(infinity)};
    std::array<Values, 2> most{each(-infinity), each(-infinity)};
    std::size_t done = 0;
    for (; done + 2 * lanes <= values.size(); done += 2 * lanes) {
        for (std::size_t way = 0; way < 2; ++way) {
            const Values given = hn::LoadU(Doubles(), &values[done + way * lanes]);
            least[way] = hn::Min(least[way], given);
            most[way] = hn::Max(most[way], given);
        }
    }
    std::pair range{hn::GetLane(hn::MinOfLanes(Doubles(), hn::Min(least[0], least[1]))),
                    hn::GetLane(hn::MaxOfLanes(Doubles(), hn::Max(most[0], most[1])))};
    for (const double value : values.subspan(done)) {
        range = {std::min(range.first, value), std::max(range.second, value)};
    }
    return range;
}

void line_values_of(const BrokenLine& line, std::span<double> values) {
    // A sample spans few segments, and trying each of those is quicker than a search.
    constexpr std::size_t most_tried = 12;
    const auto [least, most] = find_range(values);
    const std::size_t first = segment_of(line.x, least);
    const std::size_t last = segment_of(line.x, most);
    const std::size_t lanes = hn::Lanes(Doubles());
    std::size_t done = 0;
    for (; last <= first + most_tried && done + lanes <= values.size(); done += lanes) {
        const Values given = hn::LoadU(Doubles(), &values[done]);
        const auto along = [&](std::size_t k) HWY_ATTR {
            return hn::Add(each(line.y[k]), hn::Mul(hn::Sub(given, each(line.x[k])), each(line.slopes[k])));
        };
        Values found = along(first);
        for (std::size_t k = first + 1; k <= last; ++k) {
            found = hn::IfThenElse(hn::Ge(given, each(line.x[k])), along(k), found);
        }
        hn::StoreU(found, Doubles(), &values[done]);
    }
    for_each_segment(line.x, {first, last}, values.subspan(done), [&](std::size_t k, double& value) {
        value = line.y[k] + (value - line.x[k]) * line.slopes[k];
    });
}

/// By Clenshaw's recurrence. Several vectors go at once, since each step waits for the last.
void chebyshev_sums_of(std::span<const double> series, Centred range, std::span<double> values) {
    constexpr std::size_t ways = 4;
    const std::size_t lanes = hn::Lanes(Doubles());
    const Values per_reach = each(1 / range.reach);
    for (std::size_t first = 0; first < values.size(); first += ways * lanes) {
        // Past the last value, a way repeats the first one's work.
        const auto part = [&](std::size_t way) {
            return values.subspan(first + way * lanes < values.size() ? first + way * lanes : first);
        };
        std::array<Values, ways> x;
        std::array<Values, ways> sums;
        std::array<Values, ways> last_sums;
        HWY_UNROLL(4)
        for (std::size_t way = 0; way < ways; ++way) {
            x[way] = hn::Mul(hn::Sub(load_some(part(way)), each(range.middle)), per_reach);
            sums[way] = last_sums[way] = each(0);
        }
        for (std::size_t k = series.size() - 1; k > 0; --k) {
            HWY_UNROLL(4)
            for (std::size_t way = 0; way < ways; ++way) {
                const Values next =
                    hn::MulAdd(hn::Add(x[way], x[way]), sums[way], hn::Sub(each(series[k]), last_sums[way]));
                last_sums[way] = sums[way];
                sums[way] = next;
            }
        }
        HWY_UNROLL(4)
        for (std::size_t way = 0; way < ways; ++way) {
            store_some(hn::MulAdd(x[way], sums[way], hn::Sub(each(series[0]), last_sums[way])), part(way));
        }
    }
}

void sum_rows(std::span<const WeightedRow> rows, std::span<double> sums) {
    // Several vectors go at once, so that each weight is fetched less often and no addition waits.
    constexpr std::size_t ways = 8;
    const std::size_t lanes = hn::Lanes(Doubles());
    std::size_t done = 0;
    for (; done + ways * lanes <= sums.size(); done += ways * lanes) {
        std::array<Values, ways> parts;
        parts.fill(each(0));
        for (const auto& [weight, row] : rows) {
            HWY_UNROLL(8)
            for (std::size_t way = 0; way < ways; ++way) {
                parts[way] = hn::Add(parts[way],
                                     hn::Mul(each(weight), hn::LoadU(Doubles(), &row[done + way * lanes])));
            }
        }
        for (std::size_t way = 0; way < ways; ++way) {
            hn::StoreU(parts[way], Doubles(), &sums[done + way * lanes]);
        }
    }
    std::ranges::fill(sums.subspan(done), 0);
    for (const auto& [weight, row] : rows) {
        for (std::size_t i = done; i < sums.size(); ++i) {
            sums[i] += weight * row[i];
        }
    }
}

std::pair<double, double> find_sums(double origin, std::span<const double> values) {
    // So many sums go at once, whatever the width of a vector.
    constexpr std::size_t ways = 16;
    std::array<double, ways> sums{};
    std::array<double, ways> squares{};
    const std::size_t whole = values.size() / ways * ways;
    for (std::size_t way = 0; way < ways; way += hn::Lanes(Doubles())) {
        Values sum = each(0);
        Values square = each(0);
        for (std::size_t i = way; i < whole; i += ways) {
            const Values offset = hn::Sub(hn::LoadU(Doubles(), &values[i]), each(origin));
            sum = hn::Add(sum, offset);
            square = hn::Add(square, hn::Mul(offset, offset));
        }
        hn::StoreU(sum, Doubles(), &sums[way]);
        hn::StoreU(square, Doubles(), &squares[way]);
    }
    for (std::size_t i = whole; i < values.size(); ++i) {
        sums[i - whole] += values[i] - origin;
        squares[i - whole] += (values[i] - origin) * (values[i] - origin);
    }
    return {std::accumulate(sums.begin(), sums.end(), 0.0),
            std::accumulate(squares.begin(), squares.end(), 0.0)};
}

}  // namespace freeboard::inline math::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace freeboard::inline math {

HWY_EXPORT(logs_of);
HWY_EXPORT(exponentials_of);
HWY_EXPORT(normal_quantiles_of);
HWY_EXPORT(line_values_of);
HWY_EXPORT(chebyshev_sums_of);
HWY_EXPORT(sum_rows);
HWY_EXPORT(find_range);
HWY_EXPORT(find_sums);

void take_logs(std::span<double> values) {
    HWY_DYNAMIC_DISPATCH(logs_of)(values);
}

void take_exponentials(std::span<double> values) {
    HWY_DYNAMIC_DISPATCH(exponentials_of)(values);
}

void take_normal_quantiles(std::span<double> probabilities) {
    HWY_DYNAMIC_DISPATCH(normal_quantiles_of)(probabilities);
}

void take_line_values(const BrokenLine& line, std::span<double> values) {
    HWY_DYNAMIC_DISPATCH(line_values_of)(line, values);
}

void take_chebyshev_sums(std::span<const double> series, Centred range, std::span<double> values) {
    HWY_DYNAMIC_DISPATCH(chebyshev_sums_of)(series, range, values);
}

void fill_weighted_sums(std::span<const WeightedRow> rows, std::span<double> sums) {
    HWY_DYNAMIC_DISPATCH(sum_rows)(rows, sums);
}

std::pair<double, double> range_of(std::span<const double> values) {
    return HWY_DYNAMIC_DISPATCH(find_range)(values);
}

std::pair<double, double> sums_about(double origin, std::span<const double> values) {
    return HWY_DYNAMIC_DISPATCH(find_sums)(origin, values);
}

}  // namespace freeboard::inline math
#endif
