// The columns that tables of gauges and of rain stations share: places, and values with their units.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/curve.hpp"
#include "core/units.hpp"
#include "floods/regional/outline.hpp"
#include "input/tables/text_table.hpp"

// Everything here throws InputError.
namespace freeboard::inline floods {

/// The unit that a command's option gives to columns whose headers name none.
struct UnitOption {
    Quantity quantity;
    std::string option;
    /// Empty if the option is not given.
    std::string unit;
};

/// A column, and the size in SI of its unit.
struct MeasuredColumn {
    std::size_t index = 0;
    double unit = 1;
};

[[noreturn]] void reject_row(const TextTable& table, std::size_t row, const std::string& cause);

/// The column whose header is one of these names, alone or before a unit, if there is one.
std::optional<MeasuredColumn> find_measured(const TextTable& table, const Names& names,
                                            const UnitOption& unit);

std::vector<Place> read_places(const TextTable& table);

/// Each row's log value in SI against the normal deviate, from headers such as `q100_cfs`: a letter, a return
/// period, the suffix and a unit. Nothing for a row that has fewer than two values.
std::vector<std::optional<Curve>> read_quantiles(const TextTable& table, char letter, std::string_view suffix,
                                                 const UnitOption& unit);

}  // namespace freeboard::inline floods
