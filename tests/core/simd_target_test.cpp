#include "core/simd_target.hpp"

#include <hwy/targets.h>

#include "freeboard/core/error.hpp"
#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("the instruction sets are those that Highway itself finds") {
    std::vector<std::string> expected;
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        if ((target & (HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_SSSE3 | HWY_STATIC_TARGET)) != 0) {
            expected.emplace_back(hwy::TargetName(target));
        }
    }
    CHECK(simd_targets() == expected);
    CHECK_THROWS_AS(select_simd_target("AVX9"), InputError);
}
