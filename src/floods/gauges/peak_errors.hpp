#pragma once

#include "floods/frequency/record.hpp"
#include "freeboard/tables/table_options.hpp"
#include "input/tables/input_files.hpp"

namespace freeboard::inline floods {

/// The greatest coefficient of variation of a peak's error. Past it, an interval says as much.
inline constexpr double greatest_error_cv = 1;

/// Gives each peak the error of its year, from a table of `cv` by `year`, or by `start_year` and `end_year`.
/// A later row overrides an earlier one. Throws InputError.
void load_peak_errors(InputFiles& files, const std::string& path, const TableOptions& options,
                      Record& record);

}  // namespace freeboard::inline floods
