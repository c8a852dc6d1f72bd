// Reads the times of a hydrograph's ordinates.
#pragma once

#include <optional>
#include <vector>

#include "core/constants.hpp"
#include "input/tables/text_table.hpp"

namespace freeboard::inline input {

inline constexpr double seconds_per_day = 24 * seconds_per_hour;

/// The seconds from the first row, for a column of dates or clock times. A column of one of them is joined by
/// the table's column of the other. Nothing for a column of plain numbers. Throws InputError, also if the
/// column only counts the rows.
std::optional<std::vector<double>> clock_seconds(const TextTable& table, std::size_t column);

/// The seconds of the clock time at the end of a cell, less any offset of its zone. It is 0 if there is none,
/// and nothing if it is wrong.
std::optional<double> time_of_day(std::string_view cell);

/// The column of times, or else that of dates. Nothing unless the headers show just one.
std::optional<std::size_t> find_time_column(const TextTable& table);

}  // namespace freeboard::inline input
