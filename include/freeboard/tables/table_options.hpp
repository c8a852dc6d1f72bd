#pragma once

#include <string>

namespace freeboard::inline input {

/// What a table's file may not show by itself. What is empty is found from the file.
struct TableOptions {
    /// Of an .xlsx workbook that has several.
    std::string sheet = {};
    /// Of a file that is not Unicode, such as "windows-1256". The default is windows-1252.
    std::string encoding = {};
    /// "point" or "comma".
    std::string decimal_mark = {};
};

}  // namespace freeboard::inline input
