#include "input/tables/cell_number.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "core/text.hpp"

namespace freeboard::inline input {
namespace {

/// The ASCII for the character that `text` starts with, and that character's length; or a length of 0.
std::pair<std::string, std::size_t> ascii_for(std::string_view text) {
    if (text.size() >= 2) {
        const int lead = static_cast<unsigned char>(text[0]);
        const int digit = static_cast<unsigned char>(text[1]) - (lead == 0xD9 ? 0xA0 : 0xB0);
        if ((lead == 0xD9 || lead == 0xDB) && digit >= 0 && digit <= 9) {
            return {std::to_string(digit), 2};
        }
    }
    // The fullwidth forms, U+FF01 to U+FF5E, follow the order of ASCII.
    if (text.substr(0, 3) >= "\uFF01" && text.substr(0, 3) <= "\uFF5E" && text.size() >= 3) {
        return {std::string(1, static_cast<char>(0x20 + 64 * (text[1] & 1) + (text[2] & 0x3F))), 3};
    }
    using Pair = std::pair<std::string_view, std::string_view>;
    constexpr std::array<Pair, 10> others{{{"\u066B", "."},
                                           {"\u066C", "'"},
                                           {"\u2019", "'"},
                                           {"\u2212", "-"},
                                           {"\u00A0", " "},
                                           {"\u202F", " "},
                                           {"\u2009", " "},
                                           {"\u200E", ""},
                                           {"\u200F", ""},
                                           {"\uFEFF", ""}}};
    for (const auto& [written, meant] : others) {
        if (text.starts_with(written)) {
            return {std::string(meant), written.size()};
        }
    }
    return {"", 0};
}

/// Such a cell is a name or an id. An exponent's "e" and a date's "T" do not count.
bool has_letters(std::string_view cell) {
    while (!cell.empty()) {
        const auto letter = static_cast<unsigned char>(cell[0]);
        const std::size_t length = letter < 0x80 ? 1 : ascii_for(cell).second;
        if (length == 0 ||
            (letter < 0x80 && std::isalpha(letter) != 0 && letter != 'e' && letter != 'E' && letter != 'T')) {
            return true;
        }
        cell.remove_prefix(length);
    }
    return false;
}

std::string in_ascii(std::string_view cell, bool keeps_digits, bool keeps_fullwidth) {
    std::string plain;
    while (!cell.empty()) {
        const auto [ascii, length] = static_cast<unsigned char>(cell[0]) < 0x80
                                         ? std::pair<std::string, std::size_t>{}
                                         : ascii_for(cell);
        const bool is_fullwidth = ascii.size() == 1 && cell.starts_with('\xEF');
        if (is_fullwidth ? keeps_fullwidth : is_digits(ascii) && keeps_digits) {
            plain += cell.substr(0, length);
            cell.remove_prefix(length);
            continue;
        }
        plain += length > 0 ? std::string_view(ascii) : cell.substr(0, 1);
        cell.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return std::string(trim(plain));
}

}  // namespace

std::string plain_cell(std::string_view cell) {
    if (std::ranges::all_of(cell, [](char letter) { return static_cast<unsigned char>(letter) < 0x80; })) {
        return std::string(trim(cell));
    }
    return in_ascii(cell, has_letters(cell), false);
}

std::string plain_name(std::string_view cell) {
    return in_ascii(cell, true, true);
}

bool is_digits(std::string_view text) {
    return !text.empty() &&
           std::ranges::all_of(text, [](char letter) { return letter >= '0' && letter <= '9'; });
}

std::optional<double> cell_number(std::string_view cell, char decimal_mark) {
    // Most cells are plain already, and need no copy.
    if (std::ranges::all_of(cell, [=](char letter) {
            return (letter >= '0' && letter <= '9') || (letter == '.' && decimal_mark == '.');
        })) {
        return parse_number(cell);
    }
    const std::size_t sign = cell.starts_with('-') || cell.starts_with('+') ? 1 : 0;
    const std::size_t end = std::min(cell.find(decimal_mark), cell.size());
    const std::string_view whole = cell.substr(sign, end - sign);
    std::string plain(cell.substr(0, sign));

    const auto separator = whole.find_first_of(decimal_mark == '.' ? ", '" : ". '");
    if (separator == std::string_view::npos) {
        plain += whole;
    } else {
        const auto groups = split(whole, whole[separator]);
        for (std::size_t i = 0; i < groups.size(); ++i) {
            const bool leads = i == 0 && !groups[0].empty() && groups[0].size() <= 3 && groups[0][0] != '0';
            if (!is_digits(groups[i]) || (i == 0 ? !leads : groups[i].size() != 3)) {
                return std::nullopt;
            }
            plain += groups[i];
        }
    }
    if (end < cell.size()) {
        plain.append(".").append(cell.substr(end + 1));
    }
    return parse_number(plain);
}

bool is_missing_mark(std::string_view cell) {
    static const Names marks = split(
        "na n/a #n/a nan null none nd m missing - -- --- ? * ** *** ice eqp ssn dis bkw mnt rat fld pr tst",
        ' ');
    if (cell.size() <= 7 && std::ranges::count(marks, lower_case(cell)) > 0) {
        return true;
    }
    if (!cell.starts_with("-9")) {
        return false;
    }
    // No lake or river on land lies so far below the sea.
    const double value = std::trunc(cell_number(cell, '.').value_or(0));
    const double by_comma = std::trunc(cell_number(cell, ',').value_or(0));
    const auto codes = {-901, -902, -999, -9999, -99999, -999999};
    return std::ranges::any_of(codes, [&](int code) { return value == code || by_comma == code; });
}

std::string_view without_flag(std::string_view cell) {
    if (cell.empty() || (is_digits(cell.substr(0, 1)) && is_digits(cell.substr(cell.size() - 1)))) {
        return cell;
    }
    const std::string lower = lower_case(cell);
    for (const std::string_view flag : {"(est)", "est.", "est", "(e)", "e", "a", "p", "*"}) {
        if (const auto rest = trim(cell.substr(0, cell.size() - flag.size()));
            lower.ends_with(flag) && is_cell_number(rest)) {
            return rest;
        }
    }
    return lower.starts_with('e') && is_cell_number(trim(cell.substr(1))) ? trim(cell.substr(1)) : cell;
}

bool is_cell_number(std::string_view cell) {
    return cell_number(cell, '.') || cell_number(cell, ',');
}

}  // namespace freeboard::inline input
