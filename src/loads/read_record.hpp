// Reads a gauge's record with its options, and fits a curve to it.
#pragma once

#include <optional>

#include "fields/field.hpp"
#include "frequency/record_analysis.hpp"
#include "records/record_file.hpp"

namespace freeboard {

/// The options that `fit` and a study's `record` share.
const Names& record_option_keys();

/// What the record is for.
struct RecordUse {
    /// Absent for `fit`, which keeps the file's own units.
    std::optional<Quantity> quantity;
    /// The time that a flood is a mean over, in seconds.
    std::optional<double> duration;
    RandomStream stream{1};
};

/// Loads and fits the record that `file` names. Nothing after an error.
std::optional<RecordAnalysis> read_record(const Field& file, const Field& options, const RecordUse& use);

RecordFormat read_record_format(const Field& options);
std::optional<FitMethod> read_fit_method(const Field& field);
std::optional<std::size_t> read_replicate_count(const Field& field);

}  // namespace freeboard
