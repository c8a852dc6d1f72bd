#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/text.hpp"

namespace freeboard {

struct Shown {
    std::string_view column;
    int digits = 6;
};

struct Highlight {
    std::string table;
    std::string_view caption;
    /// Rows with the highest values of this column are shown; the first rows if it is empty.
    std::string_view ranked_by;
    /// Of rows that agree in these columns, only the highest is shown.
    Names one_row_for;
    std::vector<Shown> columns;
    bool lowest_first = false;
};

/// What a summary shows of each table, in order.
const std::vector<Highlight>& highlights();

}  // namespace freeboard
