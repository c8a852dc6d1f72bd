#include "math/stats/bulk_random.hpp"

#include <array>
#include <bit>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "math/stats/bulk_random.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace freeboard::inline math::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR

std::size_t philox_pairs(std::uint64_t /*key*/, std::uint64_t /*first_counter*/,
                         std::span<double> /*values*/) {
    return 0;
}

#else

using WordTag = hn::CappedTag<std::uint64_t, 8>;
using Words = hn::Vec<WordTag>;

/// The constants of Salmon, Moraes, Dror and Shaw (2011). Random123 has no vector form of this generator.
constexpr std::uint64_t philox_multiplier = 0xD2B74407B1CE6E93;
constexpr std::uint64_t philox_key_step = 0x9E3779B97F4A7C15;
constexpr int philox_rounds = 10;

HWY_INLINE Words word(std::uint64_t value) {
    return hn::Set(WordTag(), value);
}

/// Of their lower halves.
HWY_INLINE Words product(Words a, Words b) {
    const hn::Repartition<std::uint32_t, WordTag> halves;
    return hn::MulEven(hn::BitCast(halves, a), hn::BitCast(halves, b));
}

/// Long multiplication by halves gives both words of the product.
HWY_INLINE void philox_round(Words& first, Words& second, Words key) {
    const Words lower_half = word(0xFFFFFFFF);
    const Words by_low = word(philox_multiplier);
    const Words by_high = word(philox_multiplier >> 32U);
    const Words upper = hn::ShiftRight<32>(first);
    const Words lowest = product(first, by_low);
    const Words middle = hn::Add(product(upper, by_low), hn::ShiftRight<32>(lowest));
    const Words other_middle = hn::Add(product(first, by_high), hn::And(middle, lower_half));
    const Words high = hn::Add(hn::Add(product(upper, by_high), hn::ShiftRight<32>(middle)),
                               hn::ShiftRight<32>(other_middle));
    first = hn::Xor(hn::Xor(key, second), high);
    second = hn::Or(hn::ShiftLeft<32>(other_middle), hn::And(lowest, lower_half));
}

/// As unit_interval, by making the leading bits the fraction of a number from 1 to 2.
HWY_INLINE auto shares_of(Words bits) {
    const hn::RebindToFloat<WordTag> doubles;
    return hn::Sub(
        hn::BitCast(doubles, hn::Or(hn::ShiftRight<12>(bits), word(std::bit_cast<std::uint64_t>(1.0)))),
        hn::Set(doubles, 1 - 0x1p-53));
}

std::size_t philox_pairs(std::uint64_t key, std::uint64_t first_counter, std::span<double> values) {
    // Several vectors go at once, so that they do not wait for each other's products.
    constexpr std::size_t ways = 4;
    const std::size_t lanes = hn::Lanes(WordTag());
    std::size_t done = 0;
    for (; done + 2 * ways * lanes <= values.size(); done += 2 * ways * lanes) {
        std::array<Words, ways> firsts{};
        std::array<Words, ways> seconds{};
        for (std::size_t way = 0; way < ways; ++way) {
            firsts[way] = hn::Add(hn::Iota(WordTag(), 0), word(first_counter + done / 2 + way * lanes));
            seconds[way] = word(0);
        }
        Words round_key = word(key);
        for (int round = 0; round < philox_rounds; ++round) {
            for (std::size_t way = 0; way < ways; ++way) {
                philox_round(firsts[way], seconds[way], round_key);
            }
            round_key = hn::Add(round_key, word(philox_key_step));
        }
        for (std::size_t way = 0; way < ways; ++way) {
            hn::StoreInterleaved2(shares_of(firsts[way]), shares_of(seconds[way]),
                                  hn::RebindToFloat<WordTag>(), &values[done + 2 * way * lanes]);
        }
    }
    return done;
}

#endif

HWY_INLINE std::uint32_t reverse_bits(std::uint32_t x) {
    x = x << 16U | x >> 16U;
    x = (x & 0x00ff00ffU) << 8U | (x >> 8U & 0x00ff00ffU);
    x = (x & 0x0f0f0f0fU) << 4U | (x >> 4U & 0x0f0f0f0fU);
    x = (x & 0x33333333U) << 2U | (x >> 2U & 0x33333333U);
    return (x & 0x55555555U) << 1U | (x >> 1U & 0x55555555U);
}

/// Owen's nested scrambling by a hash: with the bits reversed, adding and multiplying by an even
/// number change each digit according to the digits before it alone.
HWY_INLINE std::uint32_t scramble(std::uint32_t point, std::uint64_t key) {
    std::uint32_t x = reverse_bits(point);
    const auto multiplier = static_cast<std::uint32_t>(key >> 32U);
    x += static_cast<std::uint32_t>(key);
    x ^= x * 0x9e3779b6U;
    x *= multiplier | 1U;
    x ^= x * 0x85ebca6aU;
    x += std::rotr(multiplier, 13);
    x ^= x * 0xc2b2ae36U;
    x ^= x * 0x27d4eb2cU;
    return reverse_bits(x);
}

/// The compiler makes vector code of this loop.
void scramble_all(std::span<const std::uint32_t> points, std::uint64_t key, std::span<double> shares) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        shares[i] = (scramble(points[i], key) + 0.5) * 0x1p-32;
    }
}

}  // namespace freeboard::inline math::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace freeboard::inline math {

HWY_EXPORT(philox_pairs);
HWY_EXPORT(scramble_all);

std::size_t fill_by_philox(std::uint64_t key, std::uint64_t first_counter, std::span<double> values) {
    return HWY_DYNAMIC_DISPATCH(philox_pairs)(key, first_counter, values);
}

void scramble_points(std::span<const std::uint32_t> points, std::uint64_t key, std::span<double> shares) {
    HWY_DYNAMIC_DISPATCH(scramble_all)(points, key, shares);
}

}  // namespace freeboard::inline math
#endif
