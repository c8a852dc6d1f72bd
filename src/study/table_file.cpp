#include "study/table_file.hpp"

#include "study/decode.hpp"
#include "study/delimited.hpp"
#include "study/workbook.hpp"

namespace freeboard {
namespace {

/// A USGS table's line of column formats, such as `5s 15s 20d`, becomes a comment.
std::string without_rdb_formats(std::string text) {
    if (const auto header = text.find("agency_cd\t"); header != std::string::npos) {
        if (const auto next = text.find("\n5s\t", header); next != std::string::npos) {
            text.replace(next + 1, 2, "# ");
        }
    }
    return text;
}

}  // namespace

TextTable parse_table(std::string_view bytes, const std::string& path, const TableOptions& options) {
    const char mark = options.decimal_mark.empty() ? '\0' : (options.decimal_mark == "comma" ? ',' : '.');
    if (is_workbook(bytes)) {
        return {read_sheet(bytes, path, options.sheet), path, mark, false};
    }
    if (!options.sheet.empty()) {
        throw InputError(path, 0, "is not an .xlsx workbook, so it has no sheet \"" + options.sheet + "\"");
    }
    auto [delimiter, rows] =
        split_delimited(without_rdb_formats(decode_text(bytes, path, options.encoding)), path);
    return {std::move(rows), path, mark, delimiter != ';'};
}

}  // namespace freeboard
