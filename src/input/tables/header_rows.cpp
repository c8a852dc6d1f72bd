#include "input/tables/header_rows.hpp"

#include <algorithm>
#include <functional>

#include "core/units.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline input {

namespace {

using Row = TextTable::Row;

bool is_number_or_date(const std::string& cell) {
    return is_cell_number(without_flag(cell)) || parse_date(cell).value_or(Date{}).day > 0;
}

bool is_clock(std::string_view cell) {
    return cell.find(':') != std::string_view::npos && is_digits(cell.substr(0, cell.find(':')));
}

std::string without_brackets(const std::string& cell) {
    const bool has_them = cell.size() >= 2 && (cell.starts_with('(') || cell.starts_with('['));
    return has_them ? cell.substr(1, cell.size() - 2) : cell;
}

bool is_unit(const std::string& cell) {
    return is_any_unit(without_brackets(cell));
}

/// The widest row without numbers near the top, unless as wide a row of numbers comes first.
std::vector<Row>::const_iterator first_header_row(const std::vector<Row>& rows) {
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
        if (header != rows.end() && data_rows > 0 && is_beside(*row, header->cells.size())) {
            continue;
        }
        // A date with no value beside it is data too.
        if (row->has_number() ||
            (!is_blank(*row) && row->cells[0].size() <= 12 &&
             (row->cells.size() == 1 ? header != rows.end() : is_missing_mark(row->cells[1])) &&
             parse_date(row->cells[0]).value_or(Date{}).day > 0)) {
            widest_data = std::max(widest_data, row->cells.size());
            ++data_rows;
        } else if (row->cells.size() > widest_data && !is_decoration(*row, {})) {
            const bool fuller = header == rows.end() || row->cells.size() > header->cells.size();
            const bool after_gap = row != rows.begin() && is_blank(*(row - 1));
            const bool is_units = header != rows.end() && row == header + 1 && is_unit(row->cells[0]);
            header = fuller || after_gap ||
                             (row->cells.size() == 1 && !is_units && !is_missing_mark(row->cells[0]))
                         ? row
                         : header;
        }
    }
    return header;
}

/// Words that stand above numbers cannot be a row of the data, and nor can units.
bool continues_header(const Row& row, const Row& top, const Row& data) {
    if (is_blank(row) || row.has_number() || row.cells.size() > top.cells.size() || row.cells == top.cells ||
        std::ranges::any_of(row.cells, is_number_or_date)) {
        return false;
    }
    if (std::ranges::any_of(row.cells, is_unit)) {
        return true;
    }
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        const std::string& cell = row.cells[i];
        const bool is_word = !is_missing_mark(cell) && !cell.empty() && (cell[0] < '0' || cell[0] > '9');
        if (!cell.empty() && cell != "-" &&
            !(is_word && i < data.cells.size() &&
              (is_number_or_date(data.cells[i]) || is_clock(data.cells[i])))) {
            return false;
        }
    }
    return !is_decoration(row, {});
}

}  // namespace

bool is_blank(const Row& row) {
    return row.cells.empty();
}

bool is_decoration(const Row& row, const Row& header) {
    const auto is_rule = [](const std::string& cell) {
        return cell.find_first_not_of("-=+:") == std::string::npos;
    };
    const auto is_rdb_format = [](std::string_view cell) {
        return cell.size() > 1 && cell.find_first_not_of("0123456789") == cell.size() - 1 &&
               cell.find_first_of("sdnSDN") != std::string_view::npos;
    };
    // Below a header, a column that the user has added may lack its format.
    const auto formats = static_cast<std::size_t>(std::ranges::count_if(row.cells, is_rdb_format));
    return row.cells == header.cells || std::ranges::all_of(row.cells, is_rule) ||
           (formats > 1 && (is_blank(header) ? formats == row.cells.size() : 2 * formats > row.cells.size()));
}

bool is_beside(const Row& row, std::size_t width) {
    return row.cells.size() > width &&
           std::ranges::all_of(std::span(row.cells).first(width + 1), &std::string::empty);
}

void cut_figures_beside_header(std::vector<Row>& rows) {
    const auto row = std::ranges::find_if(rows, &Row::has_number);
    if (row == rows.end()) {
        return;
    }
    const auto words = std::ranges::find_if_not(row->cells, &std::string::empty);
    const auto gap = std::find(words, row->cells.end(), "");
    const auto width = static_cast<std::size_t>(gap - row->cells.begin());
    const auto has_gap = [=](const Row& each) {
        return each.cells.size() <= width || each.cells[width].empty();
    };
    if (gap != row->cells.end() && gap - words > 1 && std::none_of(words, gap, is_number_or_date) &&
        std::ranges::all_of(rows, has_gap) &&
        std::all_of(rows.begin(), row, [=](const Row& above) { return above.cells.size() < width; })) {
        row->cells.resize(width);
    }
}

std::span<const Row> find_header(const std::vector<Row>& rows) {
    constexpr long most_rows = 3;
    const auto top = first_header_row(rows);
    if (top == rows.end()) {
        return {rows.begin(), rows.begin()};
    }
    const auto data = std::find_if(top + 1, rows.end(), std::mem_fn(&Row::has_number));
    auto end = top + 1;
    while (data != rows.end() && end - top < most_rows && continues_header(*end, *top, *data)) {
        ++end;
    }
    return {top, end};
}

Row joined_header(std::span<const Row> rows) {
    Row header = rows.front();
    for (const Row& row : rows.subspan(1)) {
        // In a row of units, a word that is not known is still a unit.
        const bool holds_units =
            std::ranges::any_of(
                row.cells,
                [](const std::string& cell) { return is_unit(cell) && lower_case(cell) != "day"; }) ||
            std::ranges::count(row.cells, "") > 0 || row.cells.size() < header.cells.size();
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            if (const std::string& cell = row.cells[i]; !cell.empty() && cell != "-") {
                header.cells[i] += header.cells[i].empty() ? "" : " ";
                header.cells[i] += holds_units ? "(" + without_brackets(cell) + ")" : cell;
            }
        }
    }
    return header;
}

}  // namespace freeboard::inline input
