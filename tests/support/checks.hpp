// Catch2, under the same names in its versions 2 and 3.
#pragma once

#include <string>

#if CATCH_MAJOR >= 3
#include <catch2/catch_all.hpp>
using Catch::Approx;

inline auto containing(const std::string& text) {
    return Catch::Matchers::ContainsSubstring(text);
}
#else
#include <catch2/catch.hpp>

inline auto containing(const std::string& text) {
    return Catch::Matchers::Contains(text);
}
#endif

/// Two-sided tolerances, spelt shortly.
inline auto within(double expected, double tolerance) {
    return Catch::Matchers::WithinAbs(expected, tolerance);
}

inline auto within_share(double expected, double share) {
    return Catch::Matchers::WithinRel(expected, share);
}
