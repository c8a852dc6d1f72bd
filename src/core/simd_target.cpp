#include "core/simd_target.hpp"

#include <hwy/targets.h>
#include <algorithm>
#include <cstdint>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline core {

namespace {

/// Found once, before any is disabled.
const std::vector<std::int64_t>& usable_targets() {
    static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

}  // namespace

std::vector<std::string> simd_targets() {
    std::vector<std::string> names;
    std::ranges::transform(usable_targets(), std::back_inserter(names), hwy::TargetName);
    return names;
}

void select_simd_target(const std::string& name) {
    const auto names = simd_targets();
    const auto found = name.empty() ? names.begin() : std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError("\"" + name + "\" is not an instruction set of this processor; " +
                         suggest(name, Names(names.begin(), names.end())));
    }
    // Each target is one bit, and the better ones are lower.
    hwy::DisableTargets(usable_targets()[static_cast<std::size_t>(found - names.begin())] - 1);
}

}  // namespace freeboard::inline core
