// A file may hold several stations or quantities, which must never be pooled into one record.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "floods/gauges/record_format.hpp"

namespace freeboard::inline floods {

/// The one of a file's stations to read. `wanted` may be empty if there is only one. Throws InputError with
/// the choices, at `line`.
std::string choose_station(std::vector<std::string> stations, const std::string& wanted,
                           const std::string& path, int line = 0);

std::optional<std::size_t> station_column(const TextTable& table);

/// The rows of the station that is wanted. Throws InputError.
TextTable of_one_station(TextTable table, const RecordFormat& format);

}  // namespace freeboard::inline floods
