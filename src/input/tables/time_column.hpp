// Reads the times of a hydrograph's ordinates.
#pragma once

#include <optional>
#include <vector>

#include "input/tables/clock.hpp"
#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

/// The seconds from the first row, for a column of dates or clock times. It is joined by the table's other
/// columns of the date, the time of day and the zone. Nothing for a column of plain numbers. Throws
/// InputError, also if the column only counts the rows.
std::optional<std::vector<double>> clock_seconds(const TextTable& table, std::size_t column);

/// For a column that is about to be read as hours. Throws InputError if it goes as 1030, 1100, 1130 do.
void refuse_clocks_as_hours(const TextTable& table, std::size_t column);

/// The column of times, or else that of dates. Nothing unless the headers show just one.
std::optional<std::size_t> find_time_column(const TextTable& table);

}  // namespace freeboard::inline input
