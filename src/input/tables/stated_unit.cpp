#include "input/tables/stated_unit.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/constants.hpp"

namespace freeboard::inline input {

namespace {

/// Whether brackets hold a remark, a datum, a year or a station's number, and so no unknown unit.
bool is_remark(std::string_view text) {
    static const Names words = split(
        "observed measured gauged gaged simulated computed modelled modeled calculated estimated adjusted "
        "natural naturalised naturalized regulated unregulated "
        "existing proposed design original new old total gross net live active cumulative mean average max "
        "maximum min minimum peak daily annual yearly instantaneous "
        "lower upper in out inflow outflow spillway relative ratio fraction dimensionless msl amsl asl navd "
        "navd88 ngvd ngvd29 aod ahd datum usgs pmf q h v s z t",
        ' ');
    const bool has_letter = std::ranges::any_of(
        text, [](unsigned char letter) { return letter >= 0x80 || std::isalpha(letter) != 0; });
    return !has_letter
               ? !parse_number(text) || text.find_first_not_of("10") != std::string_view::npos || text == "1"
               : has_word(text, words) && text.find('/') == std::string_view::npos;
}

/// The longest run of whole words at the text's start or end that is a unit.
std::optional<StatedUnit> unit_at_edge(std::string_view text, Quantity quantity, bool at_end) {
    for (std::size_t cut = 0; cut < text.size(); ++cut) {
        const std::string_view part = at_end ? text.substr(cut) : text.substr(0, text.size() - cut);
        const bool is_whole =
            cut == 0 || std::string_view(" _,;:.\n").find(at_end ? text[cut - 1] : text[part.size()]) !=
                            std::string_view::npos;
        if (const auto unit = is_whole ? find_unit(quantity, part) : std::nullopt) {
            return StatedUnit{std::string(trim(part)), unit->size};
        }
    }
    return std::nullopt;
}

Names bracketed_parts(std::string_view header) {
    Names parts;
    for (auto open = header.find_first_of("(["); open != std::string_view::npos;
         open = header.find_first_of("([", open + 1)) {
        parts.push_back(trim(header.substr(open + 1, header.find_first_of(")]", open) - open - 1)));
    }
    return parts;
}

[[noreturn]] void refuse(const TextTable& table, std::size_t column, const std::string& cause) {
    throw InputError(table.path(), table.header_line(),
                     fmt::format("the column \"{}\" {}", table.header()[column], cause));
}

/// The unit may follow a multiple that was not understood, as in "storage 10000 m3".
bool follows_a_multiple(std::string_view header, const StatedUnit& unit) {
    std::string_view before = header.substr(0, header.rfind(unit.text));
    before = before.substr(0, before.find_last_not_of(" _") + 1);
    const std::string_view word = before.substr(before.find_last_of(" _") + 1);
    return word.find("10^") != std::string_view::npos || word.ends_with("000") ||
           has_word(word, {"thousands", "millions", "mio", "mill", "k", "hundred"});
}

}  // namespace

std::optional<StatedUnit> stated_unit(const TextTable& table, std::size_t column, Quantity quantity) {
    constexpr std::size_t longest_header = 200;
    const std::string& header = table.header()[column];
    if (unit_names(quantity).empty() || header.size() > longest_header) {
        return std::nullopt;
    }
    std::optional<StatedUnit> unknown;
    for (std::string_view part : bracketed_parts(header)) {
        part.remove_prefix(lower_case(part).starts_with("in ") ? 3 : 0);
        // A datum may follow the unit, as in "ft NAVD88".
        auto unit = unit_at_edge(part, quantity, false);
        if (unit && (unit->text.size() == part.size() || quantity == Quantity::length ||
                     is_remark(part.substr(unit->text.size())))) {
            return unit;
        }
        if (auto last = unit_at_edge(part, quantity, true);
            last && is_remark(part.substr(0, part.rfind(last->text))) && !follows_a_multiple(part, *last)) {
            return last;
        }
        if (!is_remark(part) && is_any_unit(part)) {
            refuse(table, column,
                   fmt::format("is in {}, but what is wanted here is in one of {}", part,
                               join(unit_names(quantity))));
        }
        if (!is_remark(part)) {
            unknown = StatedUnit{std::string(part), missing};
        }
    }
    const std::string_view name = trim(std::string_view(header).substr(0, header.find_first_of("([")));
    auto suffix = unit_at_edge(name, quantity, true);
    // "Level in" is more often an inflow's level than inches.
    if (!suffix || lower_case(suffix->text) == "in") {
        return unknown;
    }
    return follows_a_multiple(name, *suffix) ? StatedUnit{std::string(name), missing} : suffix;
}

std::optional<StatedUnit> known_unit(const TextTable& table, std::size_t column, Quantity quantity) {
    auto unit = stated_unit(table, column, quantity);
    if (unit && std::isnan(unit->size)) {
        refuse(table, column,
               fmt::format("seems to be in \"{}\", which is no known unit; write one of {}", unit->text,
                           join(unit_names(quantity))));
    }
    return unit;
}

bool is_same_size(double a, double b) {
    return std::abs(a - b) <= 1e-9 * b;
}

}  // namespace freeboard::inline input
