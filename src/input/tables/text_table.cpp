#include "input/tables/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <functional>
#include <span>
#include <utility>

#include "core/constants.hpp"
#include "core/stop.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/header_rows.hpp"
#include "input/tables/summary_rows.hpp"

namespace freeboard::inline input {
namespace {

using Row = TextTable::Row;

constexpr std::size_t most_errors_per_column = 10;

/// What most of the cells that tell say; 0 if none does.
char find_decimal_mark(const std::vector<Row>& rows) {
    long votes_for_point = 0;
    for (const auto& row : rows) {
        throw_if_stopped();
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

/// Whether the cells past the table's width are notes, and not what a stray comma has pushed there.
bool ends_in_notes(const Row& row, std::size_t width) {
    const auto is_figure = [](const std::string& cell) { return is_digits(cell.substr(0, 1)); };
    const auto is_no_word = [&](const std::string& cell) { return cell.empty() || is_figure(cell); };
    // Beside a lone number, "Mean" may be its label.
    if (width == 1 && is_summary_label(row.cells.back())) {
        return false;
    }
    return row.cells[width].empty() || (!is_figure(row.cells[width]) &&
                                        std::ranges::all_of(std::span(row.cells).first(width), is_no_word));
}

/// A comma in "Storage, AF" would part the unit from its column, and shift the later headers.
void refuse_split_header(const Row& header, const std::vector<Row>& rows, const std::string& path) {
    if (!std::ranges::all_of(rows, [](const Row& row) { return row.cells.back().empty(); })) {
        return;
    }
    for (std::size_t i = 1; i < header.cells.size(); ++i) {
        if (const std::string& cell = header.cells[i];
            is_any_unit(cell) && !find_unit(Quantity::time, cell)) {
            throw InputError(path, header.line,
                             fmt::format("the header has more cells than the rows, and \"{0}\" stands alone "
                                         "in it; write \"{1} ({0})\"",
                                         cell, header.cells[i - 1]));
        }
    }
}

}  // namespace

void TextTable::Row::add(std::string_view cell) {
    cells.push_back(plain_cell(cell));
    if (cells.back().size() != cell.size()) {
        if (std::string name = plain_name(cell); name != cells.back()) {
            originals.emplace_back(cells.size() - 1, std::move(name));
        }
    }
}

const std::string& TextTable::Row::as_written(std::size_t column) const {
    const auto original = std::ranges::find(originals, column, &std::pair<std::size_t, std::string>::first);
    return original == originals.end() ? cells[column] : original->second;
}

bool TextTable::Row::has_number() const {
    return std::ranges::any_of(cells, [](const std::string& cell) {
        // "E1" is more often a name than an estimate.
        return !cell.empty() && (cell[0] < 'A' || cell[0] > 'z') && is_cell_number(without_flag(cell));
    });
}

std::string header_key(std::string_view name) {
    std::string key;
    for (const char letter : lower_case(plain_cell(name))) {
        const bool gap = letter == ' ' || letter == '_' || letter == '-' || letter == '\n';
        if (!gap || !key.ends_with('_')) {
            key += gap ? '_' : letter;
        }
    }
    return key;
}

std::vector<std::string> words_of(std::string_view text) {
    std::string spaced = lower_case(text);
    std::ranges::replace_if(
        spaced, [](unsigned char letter) { return letter < 0x80 && std::isalnum(letter) == 0; }, ' ');
    Names words = split(spaced, ' ');
    std::erase(words, "");
    return {words.begin(), words.end()};
}

bool has_word(std::string_view header, const Names& words) {
    return std::ranges::any_of(words_of(header), [&](std::string_view word) {
        return std::ranges::find(words, word) != words.end();
    });
}

void check_table_size(std::size_t cells, const std::string& path, int line) {
    if (cells > 20'000'000) {
        throw InputError(path, line,
                         "has more than the limit of 20 million cells; divide it, or delete the columns that "
                         "are not needed");
    }
}

TextTable::TextTable(std::vector<Row> rows, std::string path, char decimal_mark, bool point_is_usual,
                     std::string comments)
    : path_(std::move(path)), title_(std::move(comments)) {
    cut_figures_beside_header(rows);
    auto first = rows.cbegin();
    if (const auto header = find_header(rows); !header.empty()) {
        header_ = joined_header(header);
        top_names_ = header.front().cells;
        for (const Row& row : std::span(std::as_const(rows).data(), header.data())) {
            title_ += join(Names(row.cells.begin(), row.cells.end())) + '\n';
        }
        first += header.data() - rows.data() + std::ssize(header);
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
    const std::size_t width =
        header_.line > 0 ? header_.cells.size() : std::ranges::find_if(rows, &Row::has_number)->cells.size();
    const Row top{0, top_names_};
    std::erase_if(rows, [&](const Row& row) { return is_decoration(row, top) || is_beside(row, width); });
    rows_ = std::move(rows);

    if (rows_.empty()) {
        throw NoNumbersError(path_);
    }
    check_table_size(width * rows_.size(), path_, 0);
    header_.cells.resize(width);
    top_names_.resize(width);
    for (auto& row : rows_) {
        throw_if_stopped();
        if (row.cells.size() > width && !ends_in_notes(row, width)) {
            throw InputError(
                path_, row.line,
                fmt::format("this row has {} cells, but the {} has {}; a number with a comma in it needs "
                            "quotes, and a further column needs a header",
                            row.cells.size(), header_.line > 0 ? "header" : "first row", width));
        }
        row.cells.resize(width);
    }
    refuse_split_header(header_, rows_, path_);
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
        if (header_key(header()[i]) == key || header_key(top_names_[i]) == key) {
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
    std::vector<std::size_t> alike;
    for (std::size_t i = 0; i < header().size(); ++i) {
        const std::string_view without_unit =
            std::string_view(header()[i]).substr(0, header()[i].find_first_of("(["));
        if (header_key(without_unit) == header_key(name)) {
            alike.push_back(i);
        }
    }
    if (alike.size() == 1) {
        return alike[0];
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
                {path_, line, "",
                 fmt::format("\"{}\" in {} is not a number; correct it", cell, column_name(column))});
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
                         column_name(column) + " is empty here; fill it in, or delete the row");
    }
    return values;
}

bool TextTable::is_numeric(std::size_t column) const {
    std::size_t filled = 0;
    std::size_t numbers = 0;
    for (const Row& row : rows_) {
        if (const std::string& cell = row.cells[column]; !cell.empty() && !is_missing_mark(cell)) {
            ++filled;
            numbers += is_cell_number(without_flag(cell)) ? 1 : 0;
        }
    }
    return 2 * numbers > filled;
}

}  // namespace freeboard::inline input
