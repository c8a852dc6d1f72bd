// Opens a table, whatever kind of file holds it.
#pragma once

#include <string>
#include <string_view>

#include "freeboard/tables/table_options.hpp"
#include "input/tables/input_files.hpp"
#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

/// The table in a file's bytes: delimited text in any encoding, a USGS table, or a workbook. Throws
/// InputError.
TextTable parse_table(std::string_view bytes, const std::string& path, const TableOptions& options = {});

/// The same for a file that is unpacked and decoded already.
TextTable parse_text_table(std::string_view text, const std::string& path, const TableOptions& options);

/// The same for the rows of a sheet.
TextTable sheet_table(std::vector<TextTable::Row> rows, const std::string& path, const TableOptions& options);

/// Notes, for `check`, where the table's header and rows were found.
void note_table(InputFiles& files, const TextTable& table);

/// The table without its summary rows, and noted.
TextTable data_of(InputFiles& files, TextTable whole);

/// The data of the table in a file.
TextTable load_text_table(InputFiles& files, const std::string& path, const TableOptions& options);

/// Notes, for `check`, what a column was read as. The unit may be empty.
void note_column(InputFiles& files, const TextTable& table, std::size_t column, std::string_view use,
                 std::string_view unit);

}  // namespace freeboard::inline input
