#include "core/simd_target.hpp"

#include <hwy/targets.h>

#include "freeboard/core/error.hpp"
#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("Highway takes the instruction set that is chosen") {
    const auto names = simd_targets();
    REQUIRE_FALSE(names.empty());
    for (auto name = names.rbegin(); name != names.rend(); ++name) {
        select_simd_target(*name);
        CHECK(hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()) == *name);
    }

    CHECK_THROWS_AS(select_simd_target("AVX9"), InputError);
}
