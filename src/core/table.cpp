#include "freeboard/core/table.hpp"

#include <algorithm>
#include <stdexcept>

namespace freeboard::inline core {

bool Table::has_column(std::string_view column_name) const {
    return std::ranges::find(columns, column_name, &Column::name) != columns.end();
}

const Column& Table::column(std::string_view column_name) const {
    const auto found = std::ranges::find(columns, column_name, &Column::name);
    if (found == columns.end()) {
        throw std::out_of_range("table " + name + " has no column " + std::string(column_name));
    }
    return *found;
}

Table Table::empty_copy() const {
    Table copy{name, {}};
    for (const auto& each : columns) {
        copy.columns.push_back({each.name, each.units, each.long_name, each.is_text, {}, {}});
    }
    return copy;
}

void Table::append_rows(const Table& source, std::size_t first, std::size_t count) {
    if (source.columns.size() != columns.size() || first + count > source.rows()) {
        throw std::logic_error("rows do not fit the table " + name);
    }
    const auto append = [&](auto& values, const auto& more) {
        values.insert(values.end(), more.begin() + static_cast<long>(first),
                      more.begin() + static_cast<long>(first + count));
    };
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].is_text != source.columns[i].is_text) {
            throw std::logic_error("a column of " + name + " is text in some rows only");
        }
        if (columns[i].is_text) {
            append(columns[i].texts, source.columns[i].texts);
        } else {
            append(columns[i].numbers, source.columns[i].numbers);
        }
    }
}

}  // namespace freeboard::inline core
