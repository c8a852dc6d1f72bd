#pragma once

#include <map>
#include <string>

#include "freeboard/frequency/report.hpp"

namespace freeboard::inline run {

/// Frequency analysis of one record in its file's own units, or of every station of a PeakFQ specification
/// (.psf) that `site` does not narrow. The options are those of a study's `record`, with `return_periods` and
/// `seed`; a list is separated by commas, and several of `prior_quantile` by semicolons. With `is_drawn`, the
/// first fits gain their `curve`. If `text` is not empty it is the record, which `path` then only names.
/// Throws InputError if no station can be fitted.
StationReports fit_stations(const std::string& path, const std::map<std::string, std::string>& options = {},
                            bool is_drawn = false, const std::string& text = "");

}  // namespace freeboard::inline run
