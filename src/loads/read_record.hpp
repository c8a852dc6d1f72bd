// Reads a gauge's record with its options, and fits a curve to it.
#pragma once

#include <optional>

#include "fields/field.hpp"
#include "fitting/record_analysis.hpp"
#include "loads/read_fit_options.hpp"
#include "records/record_file.hpp"

namespace freeboard {

/// The options that `fit` and a study's `record` share.
const Names& record_option_keys();

/// Loads and fits the record that `file` names. Nothing after an error.
std::optional<RecordAnalysis> read_record(const Field& file, const Field& options, const RecordUse& use);

RecordFormat read_record_format(const Field& options);

}  // namespace freeboard
