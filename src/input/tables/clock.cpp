#include "input/tables/clock.hpp"

#include <algorithm>
#include <boost/algorithm/string/erase.hpp>
#include <cmath>

#include "core/text.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline input {
namespace {

/// "6:30", "06:30:15.5", "6h30", "0630" or "6", in seconds. Moves `text` past it.
std::optional<double> take_clock(std::string_view& text) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    const bool is_compact = digits > 2 && digits <= 6 && !text.substr(digits).starts_with(':');
    const std::size_t length = is_compact ? 2 - digits % 2 : digits;
    const auto hours = parse_number(text.substr(0, length));
    text.remove_prefix(length);
    double seconds = seconds_per_hour * hours.value_or(0);
    for (const double size : {60.0, 1.0}) {
        const std::size_t mark = text.find_first_of(size > 1 ? ":.h" : ":.") == 0 ? 1 : 0;
        if (text.size() < mark + 2 || !is_digits(text.substr(mark, 2))) {
            break;
        }
        const std::size_t end = size > 1 ? mark + 2 : text.find_first_not_of("0123456789.", mark);
        const double part = parse_number(text.substr(mark, end - mark)).value_or(60);
        if (part >= 60) {
            return std::nullopt;
        }
        seconds += size * part;
        text.remove_prefix(std::min(end, text.size()));
    }
    return hours ? std::optional(seconds) : std::nullopt;
}

}  // namespace

std::optional<TimeZone> parse_zone(std::string_view text) {
    std::string name = lower_case(text);
    std::erase_if(name, [](char letter) { return letter == ' ' || letter == '(' || letter == ')'; });
    if (const auto sign = name.find_first_of("+-"); sign != std::string::npos) {
        std::string_view figures = std::string_view(name).substr(sign + 1);
        const auto offset = take_clock(figures);
        if (!offset || !figures.empty()) {
            return std::nullopt;
        }
        return TimeZone{"utc", name[sign] == '+' ? *offset : -*offset};
    }
    if (name.find_first_not_of("abcdefghijklmnopqrstuvwxyz/_") != std::string::npos) {
        return std::nullopt;
    }
    if (name == "z" || name == "gmt" || name == "bst") {
        return TimeZone{"utc", name == "bst" ? seconds_per_hour : 0};
    }
    if (name.ends_with("dt")) {
        return TimeZone{name.replace(name.size() - 2, 1, "s"), seconds_per_hour};
    }
    if (name == "west" || name == "cest" || name == "eest" || name == "mesz") {
        return TimeZone{name.erase(2, 1), seconds_per_hour};
    }
    return TimeZone{name};
}

std::optional<ClockTime> parse_clock(std::string_view cell) {
    const std::string lower = lower_case(after_date(cell));
    std::string_view text = lower;
    text.remove_prefix(std::min(text.find_first_not_of(" ,t:_-"), text.size()));
    auto seconds = text.empty() ? 0 : take_clock(text);
    std::string rest(trim(text));
    boost::erase_all(rest, ".");
    if (seconds && (rest.starts_with("am") || rest.starts_with("pm"))) {
        seconds = std::fmod(*seconds, seconds_per_day / 2) + (rest[0] == 'p' ? seconds_per_day / 2 : 0);
        rest.erase(0, 2);
    }
    const auto zone = parse_zone(rest);
    return seconds && zone ? std::optional(ClockTime{*seconds, *zone}) : std::nullopt;
}

}  // namespace freeboard::inline input
