// Reads a gauge's record with its options, and fits a curve to it.
#pragma once

#include <optional>

#include "floods/fitting/record_analysis.hpp"
#include "floods/gauges/record_file.hpp"
#include "floods/yearly/read_fit_options.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline floods {

/// The options that `fit` and a study's `record` share.
extern const Key record_options;
/// Those of them that say where any dated values are in their file.
extern const Key series_options;

/// Loads and fits the record that `file` names. Nothing after an error.
std::optional<RecordAnalysis> read_record(const Field& file, const Field& options, const RecordUse& use);

RecordFormat read_record_format(const Field& options);

}  // namespace freeboard::inline floods
