#pragma once

#include <map>
#include <string>

#include "freeboard/frequency/report.hpp"

namespace freeboard {

/// Frequency analysis of one record, in its file's own units. The options are those of a study's `record`,
/// with `return_periods` and `seed`; a list is separated by commas. Throws InputError.
FrequencyReport fit_record(const std::string& path, const std::map<std::string, std::string>& options = {});

}  // namespace freeboard
