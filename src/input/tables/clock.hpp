// Times of day as people and loggers write them, with their zones.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/constants.hpp"

namespace freeboard::inline input {

inline constexpr double seconds_per_day = 24 * seconds_per_hour;

/// Two times can be compared if their zones have the same `standard`.
struct TimeZone {
    /// Such as "est" for both EST and EDT, and "utc" for any offset in figures. Empty if none is given.
    std::string standard;
    /// The seconds by which the clock is ahead of that.
    double ahead = 0;
};

struct ClockTime {
    double seconds = 0;
    TimeZone zone;
};

/// Such as "EDT", "Z" or "+0100". Nothing for any other text, unless it is empty.
std::optional<TimeZone> parse_zone(std::string_view text);

/// Such as "6:30", "0630", "6 PM" or "06:30:15+01:00", after any date. A date alone gives midnight.
std::optional<ClockTime> parse_clock(std::string_view cell);

}  // namespace freeboard::inline input
