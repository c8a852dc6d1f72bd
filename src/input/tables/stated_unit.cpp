#include "input/tables/stated_unit.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/constants.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/dates.hpp"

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
        "navd88 ngvd ngvd29 aod ahd datum usgs pmf q h v s z t obs sim est avg calc raw val va rate data "
        "step pool "
        "low high top left main base full idf sdf date year log log10 ln mu sigma alpha xi kappa sd",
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
            cut == 0 || std::string_view(" _,;:.\n)]\"").find(at_end ? text[cut - 1] : text[part.size()]) !=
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
           has_word(word, {"mio", "mil", "mill", "mn", "bn", "k", "hundred"});
}

/// A multiple that is no part of the unit, as in "Storage (AF) x1000".
bool has_loose_multiple(std::string header, const std::optional<StatedUnit>& unit) {
    static const Names words = split(
        "thousand thousands million millions billion billions lakh crore x10 x100 x1000 000s 1000s", ' ');
    if (const auto at = unit ? header.rfind(unit->text) : std::string::npos;
        unit && at != std::string::npos) {
        header.erase(at, unit->text.size());
    }
    return has_word(header, words) ||
           std::ranges::any_of(Names{"x 10", "×", "*10", "(1000)", "(000)", "10^"},
                               [&](auto mark) { return header.find(mark) != std::string::npos; });
}

const Names& quantity_words() {
    static const Names words = split(
        "storage volume capacity contents flow inflow outflow discharge peak q level stage elevation elev "
        "height "
        "depth length width area time",
        ' ');
    return words;
}

/// With a space after the quantity in "FlowCFS", "Time/min" and "Storage-AF".
std::string with_gap_after_quantity(std::string name) {
    std::ranges::replace_if(
        name, [](char letter) { return letter == '{' || letter == '}'; }, ' ');
    for (const std::string_view word : quantity_words()) {
        const auto start = lower_case(name).find(word);
        const std::size_t end = start + word.size();
        if (start == std::string::npos || end >= name.size()) {
            continue;
        }
        if (name[end] == '/' || name[end] == '-') {
            name[end] = ' ';
        } else if (name[end] >= 'A' && name[end] <= 'Z' && name[end - 1] >= 'a') {
            name.insert(end, " ");
        }
    }
    return std::string(trim(name));
}

/// Whether a header ends in what can only be meant as a unit, as "Storage TMC" and "Flow m3/day" do.
bool ends_in_strange_unit(std::string_view name) {
    static const Names strange = split(
        "gal gals gallon gallons mgal mgd gpm gpd tmc tmcft mcft mmcf mcf bcf sfd dsf cfsd litres liters "
        "yards yd3 "
        "barrels cubic per percent pct",
        ' ');
    const auto words = words_of(name);
    const std::string_view last = name.substr(name.find_last_of(" _") + 1);
    const bool is_cubed = last.find("m3") != std::string_view::npos ||
                          last.find("ft3") != std::string_view::npos ||
                          last.find("³") != std::string_view::npos;
    if (has_word(name, strange) || last == "%" || is_cubed) {
        return true;
    }
    // "Flow 24 h" and "Storage at 120 m" say which flow and which storage.
    if (words.size() < 2 || is_remark(last) || has_word(last, quantity_words()) ||
        find_unit(Quantity::time, last) || is_digits(words[words.size() - 2])) {
        return false;
    }
    const bool is_abbreviation = last.size() >= 2 && last.size() <= 4 && !is_digits(last.substr(0, 1)) &&
                                 !is_digits(last.substr(last.size() - 2)) && !names_a_month(last) &&
                                 has_word(words[words.size() - 2], quantity_words());
    const bool is_rate = last.find('/') != std::string_view::npos && is_any_unit(words.back());
    return is_abbreviation || is_rate || is_any_unit(last);
}

/// At the end of the header's name, or else before its last words, as in "Elevation ft NAVD88".
std::optional<StatedUnit> unit_in_name(const std::string& name, Quantity quantity) {
    for (std::string_view part = name; !part.empty();) {
        const auto unit = unit_at_edge(part, quantity, true);
        const std::string_view rest = std::string_view(name).substr(part.size());
        const auto before = words_of(part.substr(0, unit ? part.rfind(unit->text) : 0));
        // Within a name, "km" and "Ft" are more often of a place. "Level in" is an inflow's level.
        const bool may_be_a_place = !rest.empty() && quantity == Quantity::length && unit &&
                                    (before.empty() || unit->size > 1 ||
                                     !(before.back() == "in" || has_word(before.back(), quantity_words())));
        if (unit && !may_be_a_place && lower_case(unit->text) != "in") {
            const bool is_changed = follows_a_multiple(part, *unit) ||
                                    has_word(rest, {"per", "day", "days"}) || trim(rest).starts_with('/');
            return is_changed ? StatedUnit{name, missing} : unit;
        }
        const auto gap = part.find_last_of(" _");
        part = part.substr(0, gap == std::string_view::npos ? 0 : gap);
    }
    return ends_in_strange_unit(name) ? std::optional(StatedUnit{name, missing}) : std::nullopt;
}

/// As in "Peaks (cfs)", "Flows in cfs" or "Units: cfs" above the header. Of two such units, neither is known.
std::optional<StatedUnit> unit_in_title(const TextTable& table, Quantity quantity) {
    constexpr std::size_t longest_title = 20'000;
    std::optional<StatedUnit> found;
    if (quantity != Quantity::flow && quantity != Quantity::volume && quantity != Quantity::length) {
        return found;
    }
    for (const std::string_view line :
         split_lines(std::string_view(table.title()).substr(0, longest_title))) {
        const std::string lower = lower_case(line);
        for (const std::string_view lead : {"(", "[", " in ", "units", "unit"}) {
            for (auto at = lower.find(lead); at != std::string::npos; at = lower.find(lead, at + 1)) {
                const auto start = std::min(line.find_first_not_of(" :=,\"", at + lead.size()), line.size());
                auto unit = unit_at_edge(
                    line.substr(start, line.find_first_of(")]\",;", start) - start).substr(0, 40), quantity,
                    false);
                // "Datum (m): 102.3" tells of one figure, and millimetres are of rain.
                std::string rest(line.substr(start + (unit ? unit->text.size() : 0)));
                std::erase_if(rest, [](char letter) {
                    return std::string_view(")]:=,;\"").find(letter) != std::string_view::npos;
                });
                if (!unit || parse_number(rest) ||
                    (quantity == Quantity::length && (unit->size > 1 || unit->size < 0.3))) {
                    continue;
                }
                if (has_loose_multiple(std::string(line), unit) ||
                    (found && !is_same_size(found->size, unit->size))) {
                    return StatedUnit{std::string(trim(line)), missing};
                }
                found = std::move(unit);
            }
        }
    }
    return found;
}

std::optional<StatedUnit> unit_in_brackets(const TextTable& table, std::size_t column, Quantity quantity) {
    std::optional<StatedUnit> unknown;
    for (std::string_view part : bracketed_parts(table.header()[column])) {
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
            // Australia's Bureau heads a column "Flow (ML)", below a title that says ML/day.
            if (auto rate = unit_in_title(table, quantity);
                rate && rate->text.starts_with(std::string(part) + "/")) {
                return rate;
            }
            refuse(table, column,
                   fmt::format("is in {}, but what is wanted here is in one of {}; correct its header, or "
                               "choose another column",
                               part, join(unit_names(quantity))));
        }
        if (!is_remark(part)) {
            unknown = StatedUnit{std::string(part), missing};
        }
    }
    return unknown;
}

}  // namespace

std::optional<StatedUnit> stated_unit(const TextTable& table, std::size_t column, Quantity quantity) {
    constexpr std::size_t longest_header = 200;
    const std::string& header = table.header()[column];
    // A workbook may show 20% and hold either 20 or 0.2.
    if (quantity == Quantity::number && (has_word(header, {"percent", "pct"}) || header.ends_with(" %") ||
                                         std::ranges::count(bracketed_parts(header), "%") > 0)) {
        refuse(table, column, "is in percent; write 20% as 0.2, and take the percent out of its header");
    }
    if (unit_names(quantity).empty() || header.size() > longest_header) {
        return std::nullopt;
    }
    auto unit = unit_in_brackets(table, column, quantity);
    if (!unit || std::isnan(unit->size)) {
        const auto named =
            unit_in_name(with_gap_after_quantity(header.substr(0, header.find_first_of("(["))), quantity);
        unit = named && (!unit || !std::isnan(named->size)) ? named : unit;
    }
    if (has_loose_multiple(header, unit)) {
        return StatedUnit{header, missing};
    }
    // The USGS names a column for its parameter's code.
    if (const bool is_flow = has_word(header, {"00060"});
        !unit && (is_flow || has_word(header, {"00065", "00062", "62614", "62615"}))) {
        if (quantity != (is_flow ? Quantity::flow : Quantity::length)) {
            refuse(table, column,
                   fmt::format("is in {}, which does not suit its use; choose another column",
                               is_flow ? "cfs" : "ft"));
        }
        return StatedUnit{is_flow ? "cfs" : "ft", default_unit(quantity, UnitSystem::us).size};
    }
    return unit ? unit : unit_in_title(table, quantity);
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
