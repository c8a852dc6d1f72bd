// Reads the CSV and the JSON of the USGS Water Data API.
#pragma once

#include <optional>
#include <string_view>

#include "floods/frequency/record.hpp"
#include "floods/gauges/series.hpp"

namespace freeboard::inline floods {

/// All of these give nothing if the file is not one, and throw InputError.

/// The JSON's features as the rows of the same request's CSV, numbered from 1.
std::optional<TextTable> usgs_json_table(std::string_view text, const std::string& path);

/// A CSV does not say whether more pages follow. A warning if its length suggests so; otherwise empty.
std::string doubt_of_usgs_page(const TextTable& table);

/// Peak flows, with their qualifiers. The table is one station's.
std::optional<Record> usgs_api_peaks_in(const TextTable& table, const RecordFormat& format);

/// Daily values, or peak stages.
std::optional<Series> usgs_api_series_in(const TextTable& table, const RecordFormat& format);

}  // namespace freeboard::inline floods
