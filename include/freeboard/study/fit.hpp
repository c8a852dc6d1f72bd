#pragma once

#include <map>
#include <string>

#include "freeboard/frequency/report.hpp"

namespace freeboard::inline run {

/// Frequency analysis of one record, in its file's own units. The options are those of a study's `record`,
/// with `return_periods` and `seed`; a list is separated by commas, and several of `prior_quantile` by
/// semicolons. Throws InputError.
FrequencyReport fit_record(const std::string& path, const std::map<std::string, std::string>& options = {});

/// The same for every station of a PeakFQ specification (.psf) that `site` does not narrow, or for any other
/// single record. With `is_drawn`, the first fits gain their `curve`. Throws InputError if no station can be
/// fitted.
StationReports fit_stations(const std::string& path, const std::map<std::string, std::string>& options = {},
                            bool is_drawn = false);

/// The same for a record in memory. `path` only names it in messages.
StationReports fit_stations_text(const std::string& path, const std::string& text,
                                 const std::map<std::string, std::string>& options = {},
                                 bool is_drawn = false);

}  // namespace freeboard::inline run
