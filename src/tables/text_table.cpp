#include "tables/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <functional>
#include <utility>

#include "core/constants.hpp"
#include "core/text.hpp"
#include "tables/cell_number.hpp"
#include "tables/dates.hpp"

namespace freeboard {
namespace {

using Row = TextTable::Row;

constexpr std::size_t most_errors_per_column = 10;

bool is_number_or_date(const std::string& cell) {
    return is_cell_number(cell) || parse_date(cell).value_or(Date{}).day > 0;
}

bool is_blank(const Row& row) {
    return row.cells.empty();
}

/// A repeated header, or a line such as `-----`.
bool is_decoration(const Row& row, const Row& header) {
    return row.cells == header.cells || std::ranges::all_of(row.cells, [](const std::string& cell) {
               return cell.find_first_not_of("-=+:") == std::string::npos;
           });
}

/// The widest row without numbers near the top, unless as wide a row of numbers comes first.
std::vector<Row>::const_iterator find_header(const std::vector<Row>& rows) {
    auto header = rows.end();
    std::size_t widest_data = 0;
    std::size_t data_rows = 0;
    // A title may hold a number or be one, but a row of several, or three rows of one, are the table.
    std::size_t lone_numbers = 0;
    for (auto row = rows.begin(); row != rows.end() && data_rows < 5; ++row) {
        if (row->has_number() && std::ranges::all_of(row->cells, is_number_or_date) &&
            (row->cells.size() > 1 || ++lone_numbers == 3)) {
            break;
        }
        // A date with no value beside it is data too.
        if (row->has_number() ||
            (row->cells.size() == 1 && row->cells[0].size() <= 12 && header != rows.end() &&
             parse_date(row->cells[0]).value_or(Date{}).day > 0)) {
            widest_data = std::max(widest_data, row->cells.size());
            ++data_rows;
        } else if (row->cells.size() > widest_data && !is_decoration(*row, {})) {
            const bool fuller = header == rows.end() || row->cells.size() > header->cells.size();
            const bool after_gap = row != rows.begin() && is_blank(*(row - 1));
            header = fuller || after_gap || row->cells.size() == 1 ? row : header;
        }
    }
    return header;
}

/// What most of the cells that tell say; 0 if none does.
char find_decimal_mark(const std::vector<Row>& rows) {
    long votes_for_point = 0;
    for (const auto& row : rows) {
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            if (const auto& cell = row.cells[i];
                !row.is_typed(i) && cell.find_first_of(".,") != std::string::npos) {
                const bool by_point = cell_number(cell, '.').has_value();
                const bool by_comma = cell_number(cell, ',').has_value();
                votes_for_point += (by_point ? 1 : 0) - (by_comma ? 1 : 0);
            }
        }
    }
    if (votes_for_point == 0) {
        return '\0';
    }
    return votes_for_point > 0 ? '.' : ',';
}

}  // namespace

bool TextTable::Row::has_number() const {
    return std::ranges::any_of(cells, is_cell_number);
}

std::string header_key(std::string_view name) {
    std::string key;
    for (const char letter : lower_case(trim(name))) {
        const bool gap = letter == ' ' || letter == '_' || letter == '-' || letter == '\n';
        if (!gap || !key.ends_with('_')) {
            key += gap ? '_' : letter;
        }
    }
    return key;
}

bool has_word(std::string_view header, const Names& words) {
    std::string spaced = lower_case(header);
    std::ranges::replace_if(
        spaced, [](unsigned char letter) { return letter < 0x80 && std::isalnum(letter) == 0; }, ' ');
    return std::ranges::any_of(split(spaced, ' '),
                               [&](std::string_view word) { return std::ranges::count(words, word) > 0; });
}

void check_table_size(std::size_t cells, const std::string& path, int line) {
    if (cells > 50'000'000) {
        throw InputError(path, line, "has more than the limit of 50 million cells");
    }
}

TextTable::TextTable(std::vector<Row> rows, std::string path, char decimal_mark, bool point_is_usual)
    : path_(std::move(path)) {
    auto first = rows.cbegin();
    if (const auto header = find_header(rows); header != rows.end()) {
        header_ = *header;
        first = header + 1;
    }
    // Notes are what follows the last number, once a blank row sets them off.
    const auto last_numbers =
        std::find_if(rows.crbegin(), std::make_reverse_iterator(first), std::mem_fn(&Row::has_number)).base();
    if (last_numbers == first) {
        throw NoNumbersError(path_);
    }
    const auto end = std::find_if(last_numbers, rows.cend(), is_blank);
    const auto skipped = first - rows.cbegin();
    rows.erase(end, rows.cend());
    rows.erase(rows.begin(), rows.begin() + skipped);
    std::erase_if(rows, [&](const Row& row) { return is_decoration(row, header_); });
    rows_ = std::move(rows);

    if (rows_.empty()) {
        throw NoNumbersError(path_);
    }
    const std::size_t width = header_.line > 0 ? header_.cells.size() : rows_.front().cells.size();
    check_table_size(width * rows_.size(), path_, 0);
    header_.cells.resize(width);
    for (auto& row : rows_) {
        if (row.cells.size() > width) {
            throw InputError(
                path_, row.line,
                fmt::format("this row has {} cells, but the {} has {}; a number with a comma in it needs "
                            "quotes",
                            row.cells.size(), header_.line > 0 ? "header" : "first row", width));
        }
        row.cells.resize(width);
    }
    decimal_mark_ = decimal_mark != 0 ? decimal_mark : find_decimal_mark(rows_);
    const bool has_comma = std::ranges::any_of(rows_, [](const Row& row) {
        return std::ranges::any_of(row.cells, [](const std::string& cell) {
            return cell.find(',') != std::string::npos && is_cell_number(cell);
        });
    });
    if (decimal_mark_ == 0 && point_is_usual && !has_comma) {
        decimal_mark_ = '.';
    }
}

std::optional<std::size_t> TextTable::find_column(std::string_view name) const {
    std::optional<std::size_t> found;
    const std::string key = header_key(name);
    for (std::size_t i = 0; i < header().size(); ++i) {
        if (header_key(header()[i]) == key) {
            if (found) {
                throw InputError(path_, header_.line, fmt::format("two columns are named \"{}\"", name));
            }
            found = i;
        }
    }
    return found;
}

std::size_t TextTable::column(std::string_view name) const {
    if (const auto found = find_column(name)) {
        return *found;
    }
    throw InputError(path_, 0,
                     fmt::format("has no column \"{}\"; {}", name,
                                 header_.line > 0 ? suggest(name, Names(header().begin(), header().end()))
                                                  : "it has no header row"));
}

std::string TextTable::column_name(std::size_t column) const {
    return header()[column].empty() ? fmt::format("column {}", column + 1)
                                    : fmt::format("column \"{}\"", header()[column]);
}

std::vector<double> TextTable::numbers(std::size_t column, bool allows_infinity) const {
    std::vector<double> values;
    std::vector<Problem> problems;
    for (const Row& row : rows_) {
        const int line = row.line;
        const char mark = decimal_mark(row, column);
        const std::string& cell = row.cells[column];
        if (allows_infinity && (lower_case(cell) == "inf" || lower_case(cell) == "infinity")) {
            values.push_back(infinity);
            continue;
        }
        const auto value = cell_number(cell, mark == 0 ? '.' : mark);
        values.push_back(value.value_or(missing));
        if (cell.empty() || problems.size() == most_errors_per_column) {
            continue;
        }
        if (mark == 0 && value != cell_number(cell, ',')) {
            problems.push_back(
                {path_, line, "",
                 fmt::format("\"{}\" in {} is ambiguous, because the file does not show whether its "
                             "decimal mark is a point or a comma; set decimal_mark (--decimal-mark) to point "
                             "or comma",
                             cell, column_name(column))});
            break;
        }
        if (!value || std::abs(*value) > 1e100) {
            problems.push_back(
                {path_, line, "", fmt::format("\"{}\" in {} is not a number", cell, column_name(column))});
        }
    }
    if (!problems.empty()) {
        throw InputError(problems);
    }
    return values;
}

std::optional<double> TextTable::number(std::size_t row, std::size_t column) const {
    const std::string& cell = rows_[row].cells[column];
    const char mark = decimal_mark(rows_[row], column);
    const auto value = cell_number(cell, mark == 0 ? '.' : mark);
    return (mark != 0 || value == cell_number(cell, ',')) && std::abs(value.value_or(0)) <= 1e100
               ? value
               : std::nullopt;
}

std::vector<double> TextTable::complete_numbers(std::size_t column) const {
    auto values = numbers(column);
    const auto empty = std::ranges::find_if(values, [](double value) { return std::isnan(value); });
    if (empty != values.end()) {
        throw InputError(path_, rows_[static_cast<std::size_t>(empty - values.begin())].line,
                         column_name(column) + " is empty here");
    }
    return values;
}

bool TextTable::is_numeric(std::size_t column) const {
    const auto filled =
        std::ranges::count_if(rows_, [=](const Row& row) { return !row.cells[column].empty(); });
    return 2 * std::ranges::count_if(rows_,
                                     [=](const Row& row) { return is_cell_number(row.cells[column]); }) >
           filled;
}

}  // namespace freeboard
