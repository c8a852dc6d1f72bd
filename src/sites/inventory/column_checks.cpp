#include "sites/inventory/column_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/stop.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/dates.hpp"
#include "sites/inventory/dam_traits.hpp"
#include "sites/inventory/inventory_columns.hpp"

namespace freeboard::inline sites {
namespace {

/// What a cell should hold, if it does not; otherwise empty.
std::string_view wanted_instead(const Attribute& attribute, const TextTable& table, std::size_t row,
                                std::size_t column) {
    const std::string& cell = table.rows()[row].cells[column];
    if (attribute.key == "year_completed") {
        return std::isnan(year_in(cell)) && cell != "0" ? "years of four digits" : "";
    }
    if (attribute.number != nullptr) {
        return table.number(row, column) ? ""
                                         : "plain numbers, with decimal_mark set if a comma leaves a doubt";
    }
    if (attribute.key == "hazard") {
        return parse_hazard(cell) ? "" : "the words high, significant, low or undetermined";
    }
    if (attribute.key == "dam_type") {
        return is_dam_type(cell) ? "" : "words such as earth, rockfill, gravity or arch";
    }
    // The published lists of the national inventory's numeric codes disagree.
    const bool is_numeric_code = cell.find_first_not_of("0123456789;,. ") == std::string::npos;
    return is_numeric_code && (attribute.key == "purpose" || attribute.key == "spillway_type")
               ? "words in place of numeric codes"
               : "";
}

/// Whether any row gives the attribute. A few odd cells are left to their rows.
bool check_cells(const Field& inventory, const Attribute& attribute, const TextTable& table,
                 const SourceColumns& columns) {
    std::size_t filled = 0;
    std::vector<std::pair<std::size_t, std::size_t>> odd;
    for (std::size_t row = 0; row < table.rows().size(); ++row) {
        throw_if_stopped();
        const auto column = std::ranges::find_if_not(columns, [&](const SourceColumn& each) {
            const std::string& cell = table.rows()[row].cells[each.index];
            return says_nothing(cell) || (cell == "0" && attribute.number != nullptr);
        });
        if (column != columns.end()) {
            ++filled;
            if (!wanted_instead(attribute, table, row, column->index).empty()) {
                odd.emplace_back(row, column->index);
            }
        }
    }
    if (odd.size() > 1 && 4 * odd.size() > filled) {
        const auto [row, column] = odd.front();
        inventory["file"].report(InputError(
            table.path(), table.rows()[row].line,
            fmt::format("\"{}\" in {} is not understood as the {}, which is so of {} of its {} cells; write "
                        "{}, or do "
                        "without it by columns: {{{}: none}}",
                        table.rows()[row].cells[column], table.column_name(column), attribute.key, odd.size(),
                        filled, wanted_instead(attribute, table, row, column), attribute.key)));
    }
    return filled > 0;
}

void refuse_lack(const Field& inventory, const TextTable& table, std::string_view key,
                 const std::string& cause) {
    inventory["file"].report(InputError(
        table.path(), table.header_line(),
        fmt::format(
            "no row gives the {0}{1}; name its header by columns: {{{0}: HEADER}}, or do without it by "
            "columns: {{{0}: none}} (screen --print-study gives a study to put that in)",
            key, cause)));
}

}  // namespace

bool says_nothing(std::string_view cell) {
    static const Names blanks{"-", "na", "n/a", "null", "unknown"};
    return cell.empty() || (cell.size() <= 7 && std::ranges::count(blanks, lower_case(cell)) > 0);
}

double year_in(const std::string& cell) {
    const auto number = cell_number(cell, '.');
    const double year = number ? *number : parse_date(cell).value_or(Date{}).year;
    return year > 1000 && year < 2200 ? year : missing;
}

void check_columns(const Field& inventory, const TextTable& table,
                   const std::map<std::string_view, SourceColumns>& sources,
                   std::vector<std::size_t> others) {
    Names lacking;
    for (const Attribute& attribute : attributes()) {
        const SourceColumns& columns = sources.at(attribute.key);
        std::ranges::transform(columns, std::back_inserter(others), &SourceColumn::index);
        if (columns.empty() || !check_cells(inventory, attribute, table, columns)) {
            lacking.push_back(attribute.key);
        }
    }
    Names unused;
    for (std::size_t column = 0; column < table.header().size(); ++column) {
        if (!table.header()[column].empty() && std::ranges::count(others, column) == 0) {
            unused.emplace_back(table.header()[column]);
        }
    }
    const auto lacks = [&](std::string_view key) { return std::ranges::count(lacking, key) > 0; };
    for (const Attribute& attribute : attributes()) {
        const std::string_view key = attribute.key;
        const bool has_column = !sources.at(key).empty();
        // A column that is named and not found has its own error, and `none` is the user's choice.
        if (!lacks(key) || (!has_column && inventory["columns"][key])) {
            continue;
        }
        const auto alike = std::ranges::find_if(
            unused, [&](std::string_view header) { return resembles(attribute, header); });
        const bool is_needed = key == "height" || (key == "max_storage" && lacks("normal_storage")) ||
                               (key == "drainage_area" && !inventory["floods"]);
        if (alike != unused.end() && (is_needed || (!has_column && is_national_layout(inventory)))) {
            refuse_lack(inventory, table, key,
                        fmt::format(", though the unused column \"{}\" may hold it", *alike));
        } else if (is_needed) {
            refuse_lack(inventory, table, key, "");
        }
    }
    for (const auto& [words, names] :
         {std::pair{"No row gives: ", &lacking}, {"These columns are not used: ", &unused}}) {
        if (!names->empty()) {
            inventory.context().files.note(table.path(), words + join(*names, "; "));
        }
    }
}

}  // namespace freeboard::inline sites
