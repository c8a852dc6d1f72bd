#include "results/results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "core/constants.hpp"

namespace freeboard {
namespace {

const TableSpec& diagnostics_spec() {
    static const TableSpec spec{"diagnostics",
                                {{"severity", Quantity::number, "warning, skipped or error"},
                                 {"message", Quantity::number, "what happened"}}};
    return spec;
}

Table make_table(const TableSpec& spec, const std::vector<Cell>& sample, UnitSystem units) {
    Table table{std::string(spec.name), {site_column()}};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        const auto& [name, quantity, long_name] = spec.columns[i];
        table.columns.push_back({std::string(name),
                                 std::string(default_unit(quantity, units).name),
                                 std::string(long_name),
                                 sample[i].is_text,
                                 {},
                                 {}});
    }
    return table;
}

}  // namespace

Results::Results(std::string site, UnitSystem units, std::vector<VariedColumn> varied,
                 const VariedValues& values)
    : site_(std::move(site)), units_(units), varied_(std::move(varied)) {
    for (const auto& column : varied_) {
        const auto given = std::ranges::find(values, column.path, &VariedValues::value_type::first);
        varied_values_.push_back(given == values.end() ? missing : given->second);
    }
}

void Results::add_row(const TableSpec& spec, const std::vector<Cell>& cells) {
    if (cells.size() != spec.columns.size()) {
        throw std::logic_error(fmt::format("a row of {} has {} cells", spec.name, cells.size()));
    }
    const std::size_t varied = &spec == &diagnostics_spec() ? 0 : varied_.size();
    auto table = std::ranges::find(tables_, spec.name, &Table::name);
    if (table == tables_.end()) {
        table = tables_.insert(table, make_table(spec, cells, units_));
        for (std::size_t i = varied; i-- > 0;) {
            const auto& [path, units] = varied_[i];
            table->columns.insert(table->columns.begin() + 1,
                                  {(table->has_column(path) || path == "row" ? "vary." : "") + path,
                                   units,
                                   "varied input",
                                   false,
                                   {},
                                   {}});
        }
    }
    table->columns[0].texts.push_back(site_);
    for (std::size_t i = 0; i < varied; ++i) {
        table->columns[i + 1].numbers.push_back(varied_values_[i]);
    }
    for (std::size_t i = 0; i < cells.size(); ++i) {
        Column& column = table->columns[1 + varied + i];
        if (column.is_text) {
            column.texts.emplace_back(cells[i].text);
        } else {
            column.numbers.push_back(from_si(cells[i].number, spec.columns[i].quantity, units_));
        }
    }
}

void Results::diagnose(Severity severity, const std::string& message) {
    constexpr std::array names{"warning", "skipped", "error"};
    add_row(diagnostics_spec(), {names.at(static_cast<std::size_t>(severity)), message});
}

std::vector<double>& numbers_in(Table& table, std::string_view column) {
    return table.columns[static_cast<std::size_t>(&table.column(column) - table.columns.data())].numbers;
}

Column site_column() {
    return {"site", "1", "site id", true, {}, {}};
}

Table empty_diagnostics() {
    return make_table(diagnostics_spec(), {"", ""}, UnitSystem::si);
}

std::string describe(double value, Quantity quantity, UnitSystem units) {
    const Unit unit = default_unit(quantity, units);
    const bool bare = quantity == Quantity::number || quantity == Quantity::money;
    return fmt::format("{:.6g}{}{}", value / unit.size, bare ? "" : " ", bare ? "" : unit.name);
}

}  // namespace freeboard
