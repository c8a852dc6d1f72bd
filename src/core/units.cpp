#include "core/units.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <span>

namespace freeboard {
namespace {

constexpr double foot = 0.3048;
constexpr double mile = 5280 * foot;
constexpr double acre = 43560 * foot * foot;
constexpr double cubic_foot = foot * foot * foot;
constexpr double root_foot = 0.5520869496736904;

// Each list starts with the SI default and the US default.
constexpr std::array lengths{Unit{"m", 1},     Unit{"ft", foot}, Unit{"km", 1000},     Unit{"mi", mile},
                             Unit{"cm", 0.01}, Unit{"mm", 1e-3}, Unit{"in", foot / 12}};
constexpr std::array areas{Unit{"m2", 1},          Unit{"ft2", foot* foot}, Unit{"km2", 1e6},
                           Unit{"ha", 1e4},        Unit{"acre", acre},      Unit{"acres", acre},
                           Unit{"mi2", mile* mile}};
constexpr std::array volumes{
    Unit{"m3", 1},    Unit{"acre-ft", acre* foot}, Unit{"hm3", 1e6},      Unit{"MCM", 1e6},
    Unit{"km3", 1e9}, Unit{"ft3", cubic_foot},     Unit{"af", acre* foot}};
constexpr std::array flows{Unit{"m3/s", 1},           Unit{"cfs", cubic_foot},         Unit{"cms", 1},
                           Unit{"ft3/s", cubic_foot}, Unit{"kcfs", 1000 * cubic_foot}, Unit{"L/s", 1e-3}};
constexpr std::array speeds{Unit{"m/s", 1}, Unit{"mph", mile / 3600}, Unit{"km/h", 1 / 3.6},
                            Unit{"ft/s", foot}, Unit{"knots", 1852.0 / 3600}};
constexpr std::array times{Unit{"h", 3600},     Unit{"hr", 3600},   Unit{"hour", 3600},
                           Unit{"hours", 3600}, Unit{"s", 1},       Unit{"min", 60},
                           Unit{"d", 86400},    Unit{"day", 86400}, Unit{"days", 86400}};
constexpr std::array weir_coefficients{Unit{"m0.5/s", 1}, Unit{"ft0.5/s", root_foot}};
constexpr std::array years{Unit{"year", 1}, Unit{"years", 1}};

std::span<const Unit> units_of(Quantity quantity) {
    switch (quantity) {
        case Quantity::length:
        case Quantity::distance:
            return lengths;
        case Quantity::area:
            return areas;
        case Quantity::volume:
            return volumes;
        case Quantity::flow:
            return flows;
        case Quantity::speed:
            return speeds;
        case Quantity::time:
            return times;
        case Quantity::weir_coefficient:
            return weir_coefficients;
        case Quantity::years:
            return years;
        default:
            return {};
    }
}

std::string plain_spelling(std::string_view name) {
    std::string plain = lower_case(name);
    for (const auto& [written, meant] : {std::pair{"²", "2"}, {"³", "3"}, {"^", ""}}) {
        if (const auto at = plain.find(written); at != std::string::npos) {
            plain.replace(at, std::string_view(written).size(), meant);
        }
    }
    return plain;
}

}  // namespace

Unit default_unit(Quantity quantity, UnitSystem system) {
    const auto units = units_of(quantity);
    if (units.empty()) {
        return {quantity == Quantity::money ? "currency" : (quantity == Quantity::by_row ? "see unit" : "1"),
                1};
    }
    const bool differs_in_us = quantity != Quantity::time && quantity != Quantity::years;
    return units[system == UnitSystem::us && differs_in_us ? 1 : 0];
}

bool needs_explicit_unit(Quantity quantity) {
    return quantity == Quantity::time || quantity == Quantity::distance || quantity == Quantity::area;
}

std::optional<Unit> find_unit(Quantity quantity, std::string_view name) {
    const std::string wanted = plain_spelling(name);
    for (const auto& unit : units_of(quantity)) {
        if (lower_case(unit.name) == wanted) {
            return unit;
        }
    }
    return std::nullopt;
}

Names unit_names(Quantity quantity) {
    Names names;
    for (const auto& unit : units_of(quantity)) {
        names.push_back(unit.name);
    }
    return names;
}

double from_si(double value, Quantity quantity, UnitSystem system) {
    const double size = default_unit(quantity, system).size;
    return size == 1 ? value : tidy_decimal(value / size);
}

double tidy_decimal(double value) {
    if (std::isfinite(value)) {
        std::array<char, 32> digits{};
        const auto written = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                           std::chars_format::scientific, 13);
        std::from_chars(digits.data(), written.ptr, value);
    }
    return value;
}

}  // namespace freeboard
