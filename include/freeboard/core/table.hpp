#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace freeboard::inline core {

/// One column of results. It fills `texts` or `numbers`; a missing number is NaN.
struct Column {
    std::string name;
    std::string units;
    std::string long_name;
    bool is_text = false;
    std::vector<double> numbers;
    std::vector<std::string> texts;

    std::size_t size() const { return is_text ? texts.size() : numbers.size(); }
};

/// Columns of equal length.
struct Table {
    std::string name;
    std::vector<Column> columns;

    std::size_t rows() const { return columns.empty() ? 0 : columns.front().size(); }
    bool has_column(std::string_view column_name) const;

    /// Throws std::out_of_range if there is no such column.
    const Column& column(std::string_view column_name) const;

    /// The same columns with no rows.
    Table empty_copy() const;

    /// Appends rows of a table that has the same columns in the same order.
    void append_rows(const Table& source, std::size_t first, std::size_t count);
};

}  // namespace freeboard::inline core
