#include "core/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace freeboard::inline core {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
    const auto is_blank = [](char letter) {
        return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n';
    };
    while (!text.empty() && is_blank(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && is_blank(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lowered;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::vector<std::string_view> split_lines(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        const auto end = std::min(text.find_first_of("\r\n"), text.size());
        lines.push_back(text.substr(0, end));
        text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
    }
    return lines;
}

std::string join(const Names& names, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i) {
        text.append(i > 0 ? separator : "").append(names[i]);
    }
    return text;
}

std::optional<double> take_number(std::string_view& text) {
    const std::size_t plus = text.starts_with('+') && !text.starts_with("+-") ? 1 : 0;
    double value = 0;
    const auto [end, error] = std::from_chars(text.data() + plus, text.data() + text.size(), value);
    if (error != std::errc{} || !std::isfinite(value)) {
        return std::nullopt;
    }
    text.remove_prefix(static_cast<std::size_t>(end - text.data()));
    return value;
}

std::optional<double> parse_number(std::string_view text) {
    text = trim(text);
    const auto value = take_number(text);
    return text.empty() ? value : std::nullopt;
}

std::string suggest(std::string_view unknown, const Names& choices) {
    const std::string wanted = lower_case(unknown.substr(0, 100));
    std::size_t least = 1 + std::max<std::size_t>(1, (wanted.size() + 1) / 3);
    std::string_view nearest;
    for (const auto choice : choices) {
        const std::size_t distance = edit_distance(wanted, lower_case(choice));
        if (distance < least) {
            least = distance;
            nearest = choice;
        }
    }
    return nearest.empty() ? "the choices are " + join(choices)
                           : "did you mean \"" + std::string(nearest) + "\"?";
}

std::string counted(std::size_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string printable(std::string_view text) {
    std::string shown;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto letter = static_cast<unsigned char>(text[i]);
        // UTF-8 writes the second range of controls as C2 80 to C2 9F.
        if (letter == 0xC2 && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0) {
            shown += '?';
            ++i;
        } else if (letter == '\n' || letter == '\t' || letter == '\r') {
            shown += ' ';
        } else {
            shown += letter < 0x20 || letter == 0x7F ? '?' : text[i];
        }
    }
    return shown;
}

std::optional<double> parse_degrees(std::string_view text, char positive, char negative) {
    if (const auto plain = parse_number(trim(text))) {
        return plain;
    }
    std::string rest = lower_case(trim(text));
    const auto take_point = [&](char point) {
        const bool has_it = rest.starts_with(point) || rest.ends_with(point);
        if (has_it) {
            rest.erase(rest.starts_with(point) ? 0 : rest.size() - 1, 1);
        }
        return has_it;
    };
    const bool is_negative = take_point(negative);
    const bool has_point = is_negative || take_point(positive);
    std::string_view number = trim(rest);
    number.remove_suffix(number.ends_with("°") ? std::string_view("°").size() : 0);
    const auto value = parse_number(trim(number));
    if (!value || (has_point && *value < 0)) {
        return std::nullopt;
    }
    return is_negative ? -*value : *value;
}

}  // namespace freeboard::inline core
