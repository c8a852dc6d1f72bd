#pragma once

#include <catch2/catch.hpp>

/// Two-sided tolerances, spelt shortly.
inline auto within(double expected, double tolerance) {
    return Catch::WithinAbs(expected, tolerance);
}

inline auto within_share(double expected, double share) {
    return Catch::WithinRel(expected, share);
}
