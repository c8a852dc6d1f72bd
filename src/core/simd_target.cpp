#include "core/simd_target.hpp"

#include <hwy/targets.h>

#include <algorithm>
#include <cstdint>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard {
namespace {

/// In the order of FREEBOARD_SIMD_VERSION.
constexpr std::array<std::int64_t, 5> targets{HWY_AVX3, HWY_AVX2, HWY_SSE4, HWY_SSSE3, HWY_STATIC_TARGET};

/// Each needs the features that Highway compiles it with.
std::int64_t supported_targets() {
    std::int64_t supported = HWY_STATIC_TARGET;
#if HWY_ARCH_X86
    const bool ssse3 = __builtin_cpu_supports("ssse3");
    const bool sse4 = ssse3 && __builtin_cpu_supports("sse4.1") && __builtin_cpu_supports("sse4.2") &&
                      __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
    const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    const bool avx3 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512cd");
    supported |=
        (ssse3 ? HWY_SSSE3 : 0) | (sse4 ? HWY_SSE4 : 0) | (avx2 ? HWY_AVX2 : 0) | (avx3 ? HWY_AVX3 : 0);
#endif
    return supported;
}

std::vector<std::size_t> usable_places() {
    std::vector<std::size_t> places;
    std::int64_t unlisted = supported_targets() & HWY_TARGETS;
    for (std::size_t place = 0; place < targets.size(); ++place) {
        if ((unlisted & targets[place]) != 0) {
            places.push_back(place);
            unlisted &= ~targets[place];
        }
    }
    // Highway numbers the better ones lower.
    std::ranges::sort(places, {}, [](std::size_t place) { return targets[place]; });
    return places;
}

std::size_t& chosen_place() {
    static std::size_t place = usable_places().front();
    return place;
}

}  // namespace

std::vector<std::string> simd_targets() {
    std::vector<std::string> names;
    for (const std::size_t place : usable_places()) {
        names.emplace_back(hwy::TargetName(targets[place]));
    }
    return names;
}

void select_simd_target(const std::string& name) {
    const auto names = simd_targets();
    const auto found = name.empty() ? names.begin() : std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError("\"" + name + "\" is not an instruction set of this processor; " +
                         suggest(name, Names(names.begin(), names.end())));
    }
    chosen_place() = usable_places()[static_cast<std::size_t>(found - names.begin())];
}

std::size_t simd_target_place() {
    return chosen_place();
}

}  // namespace freeboard
