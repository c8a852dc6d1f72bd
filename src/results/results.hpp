#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/units.hpp"
#include "freeboard/core/table.hpp"

namespace freeboard {

struct ColumnSpec {
    std::string_view name;
    Quantity quantity;
    std::string_view long_name;
};

/// A table's columns after `site`. A column is text if its cells are.
struct TableSpec {
    std::string_view name;
    std::vector<ColumnSpec> columns;
};

/// A number in SI, or text.
struct Cell {
    Cell(double value) : number(value) {}
    Cell(std::string_view words) : text(words), is_text(true) {}
    Cell(const std::string& words) : Cell(std::string_view(words)) {}
    Cell(const char* words) : Cell(std::string_view(words)) {}

    double number = 0;
    std::string_view text;
    bool is_text = false;
};

enum class Severity { warning, skipped, error };

/// A key column that `grid.vary` adds to every table of a study, and a site's values for some of them.
struct VariedColumn {
    std::string path;
    std::string units;
};
using VariedValues = std::vector<std::pair<std::string, double>>;

/// The rows of one work item, in the study's units.
class Results {
public:
    Results(std::string site, UnitSystem units, std::vector<VariedColumn> varied = {},
            const VariedValues& values = {});

    void add_row(const TableSpec& spec, const std::vector<Cell>& cells);

    /// The store keeps one copy of a message that a site repeats.
    void diagnose(Severity severity, const std::string& message);
    void warn(const std::string& message) { diagnose(Severity::warning, message); }

    UnitSystem units() const { return units_; }
    const std::vector<Table>& tables() const { return tables_; }

private:
    std::string site_;
    UnitSystem units_;
    std::vector<VariedColumn> varied_;
    std::vector<double> varied_values_;
    std::vector<Table> tables_;
};

/// For filling in a column that must be there.
std::vector<double>& numbers_in(Table& table, std::string_view column);

/// Every table's first column, with no rows.
Column site_column();

/// The table that every store has, with no rows.
Table empty_diagnostics();

/// An SI value in a study's units, for a message: "3881.8 ft".
std::string describe(double value, Quantity quantity, UnitSystem units);

}  // namespace freeboard
