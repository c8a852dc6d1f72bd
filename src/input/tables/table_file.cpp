#include "input/tables/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/tables/archive.hpp"
#include "input/tables/decode.hpp"
#include "input/tables/delimited.hpp"
#include "input/tables/summary_rows.hpp"
#include "input/tables/workbook.hpp"

namespace freeboard::inline input {
namespace {

/// Words above the numbers that outnumber their columns are a title, or a header that cannot be matched to
/// them.
void blank_titles(std::vector<TextTable::Row>& rows) {
    const auto first_numbers = std::ranges::find_if(rows, &TextTable::Row::has_number);
    std::size_t width = 0;
    for (auto row = first_numbers; row != rows.end(); ++row) {
        width = row->has_number() ? std::max(width, row->cells.size()) : width;
    }
    for (auto row = rows.begin(); row != first_numbers; ++row) {
        if (row->cells.size() > width) {
            row->cells.clear();
        }
    }
}

/// Blanks cannot show which cell is missing. A lone year or date leaves no doubt.
void require_full_rows(const TextTable& table) {
    for (const auto& row : table.rows()) {
        const auto filled = row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, ""));
        if (filled > 1 && row.cells.back().empty()) {
            throw InputError(
                table.path(), row.line,
                fmt::format("blanks part this row into {} cells, but the table has {} columns, so it is "
                            "unclear which is which; put commas or tabs between the cells",
                            filled, row.cells.size()));
        }
    }
}

char stated_mark(const TableOptions& options) {
    const char mark = options.decimal_mark == "comma" ? ',' : '.';
    return options.decimal_mark.empty() ? '\0' : mark;
}

}  // namespace

TextTable parse_table(std::string_view bytes, const std::string& path, const TableOptions& options) {
    const std::optional<std::string> unpacked = unpacked_table(bytes, path);
    bytes = unpacked ? *unpacked : bytes;
    if (is_workbook(bytes)) {
        return sheet_table(read_sheet(bytes, path, options.sheet), path, options);
    }
    return parse_text_table(decode_text(bytes, path, options.encoding), path, options);
}

TextTable parse_text_table(std::string_view text, const std::string& path, const TableOptions& options) {
    if (!options.sheet.empty()) {
        throw InputError(path, 0, "is not an .xlsx workbook, so it has no sheet \"" + options.sheet + "\"");
    }
    auto [delimiter, rows, comments] = split_delimited(text, path);
    if (delimiter == ' ') {
        blank_titles(rows);
    }
    TextTable table(std::move(rows), path, stated_mark(options), delimiter != ';', std::move(comments));
    if (delimiter == ' ') {
        require_full_rows(table);
    }
    return table;
}

TextTable sheet_table(std::vector<TextTable::Row> rows, const std::string& path,
                      const TableOptions& options) {
    return {std::move(rows), path, stated_mark(options), false};
}

void note_table(InputFiles& files, const TextTable& table) {
    const std::string header =
        table.header_line() > 0 ? fmt::format("its header on line {}", table.header_line()) : "no header";
    files.note(table.path(),
               fmt::format("A table of {}, on lines {} to {}, with {}", counted(table.rows().size(), "row"),
                           table.rows().front().line, table.rows().back().line, header));
}

TextTable data_of(InputFiles& files, TextTable whole) {
    const std::size_t count = whole.rows().size();
    TextTable table = without_summaries(std::move(whole));
    note_table(files, table);
    if (table.rows().size() < count) {
        files.note(table.path(), fmt::format("Passed over as a summary, such as a total: {}",
                                             counted(count - table.rows().size(), "row")));
    }
    return table;
}

TextTable load_text_table(InputFiles& files, const std::string& path, const TableOptions& options) {
    return data_of(files, parse_table(files.read(path), path, options));
}

void note_column(InputFiles& files, const TextTable& table, std::size_t column, std::string_view use,
                 std::string_view unit) {
    files.note(table.path(), fmt::format("The {} gives {}{}{}", table.column_name(column), use,
                                         unit.empty() ? "" : ", in ", unit));
}

}  // namespace freeboard::inline input
