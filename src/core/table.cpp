#include "freeboard/core/table.hpp"

#include <algorithm>
#include <stdexcept>

namespace freeboard {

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

void Table::append_row(const Table& source, std::size_t row) {
    if (source.columns.size() != columns.size()) {
        throw std::logic_error("rows of table " + name + " differ in their columns");
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].is_text) {
            columns[i].texts.push_back(source.columns[i].texts.at(row));
        } else {
            columns[i].numbers.push_back(source.columns[i].numbers.at(row));
        }
    }
}

}  // namespace freeboard
