#include "floods/gauges/agency_lines.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cctype>
#include <optional>

namespace freeboard::inline floods {

namespace {

bool is_gap(char letter) {
    return std::string_view(" \t,;:\"_").find(letter) != std::string_view::npos;
}

/// The rest of the line, if it starts with the label's words.
std::optional<std::string_view> without_label(std::string_view line, std::string_view label) {
    const auto skip_gaps = [&] { line = {std::ranges::find_if_not(line, is_gap), line.end()}; };
    for (const char letter : label) {
        skip_gaps();
        if (is_gap(letter)) {
            continue;
        }
        if (line.empty() || std::tolower(static_cast<unsigned char>(line[0])) != letter) {
            return std::nullopt;
        }
        line.remove_prefix(1);
    }
    if (!line.empty() && !is_gap(line[0])) {
        return std::nullopt;
    }
    skip_gaps();
    return line;
}

}  // namespace

TextTable::Row cells_of(const Names& lines, std::size_t index) {
    TextTable::Row row{static_cast<int>(index) + 1, {}};
    std::string delimiters = ",;\t";
    std::string cell;
    bool quoted = false;
    for (const char letter : lines[index]) {
        if (letter == '"') {
            quoted = !quoted;
        } else if (!quoted && delimiters.find(letter) != std::string::npos) {
            delimiters = letter;
            row.add(cell);
            cell.clear();
        } else {
            cell += letter;
        }
    }
    row.add(cell);
    return row;
}

bool holds_data(const TextTable::Row& row, std::size_t width, const std::string& path) {
    const auto filled =
        static_cast<std::size_t>(std::find_if_not(row.cells.rbegin(), row.cells.rend(),
                                                  [](const std::string& cell) { return cell.empty(); })
                                     .base() -
                                 row.cells.begin());
    if (filled == 0 || row.cells[0].starts_with('#')) {
        return false;
    }
    if (filled > width) {
        throw InputError(
            path, row.line,
            fmt::format(
                "this row has {} cells, but the layout has {}; a number with a comma in it needs quotes",
                filled, width));
    }
    return true;
}

std::string after_label(const Names& lines, std::string_view label, const std::string& path) {
    std::optional<std::string> found;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (const auto rest = without_label(lines[i], label)) {
            if (found) {
                refuse_second_series(path, static_cast<int>(i) + 1);
            }
            found = trim(rest->substr(0, rest->find_first_of(",;\t\"")));
        }
    }
    return found.value_or("");
}

std::string sheet_text(const std::vector<TextTable::Row>& rows) {
    constexpr int last_sheet_row = 1 << 20;
    std::string text;
    int line = 1;
    for (const auto& row : rows) {
        for (; line < std::min(row.line, last_sheet_row); ++line) {
            text += '\n';
        }
        std::string cells = join(Names(row.cells.begin(), row.cells.end()), "\t");
        std::ranges::replace_if(
            cells, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
        text += cells + '\n';
        ++line;
    }
    return text;
}

void refuse_second_series(const std::string& path, int line) {
    throw InputError(path, line, "a second series starts here; keep each in a file of its own");
}

}  // namespace freeboard::inline floods
