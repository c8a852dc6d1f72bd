// Reads how a record is to be fitted.
#pragma once

#include <optional>

#include "floods/fitting/fit_options.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline floods {

/// The keys that read_fit_options reads, and the two that a given distribution shares.
extern const Key fit_options;
extern const Key fit_method_key;
extern const Key bootstrap_key;

/// What the record is for.
struct RecordUse {
    /// Absent for `fit`, which keeps the file's own units.
    std::optional<Quantity> quantity;
    /// The time that a flood is a mean over, or that rain falls in, in seconds.
    std::optional<double> duration;
    RandomStream stream{1};
};

/// A positive value in the record's own unit, whose size in SI is `unit`. The field may carry another.
std::optional<double> read_record_value(const Field& field, const RecordUse& use, double unit);

/// The same, but a bare number is refused where the record's unit is not the study's, since it could be
/// either.
std::optional<double> read_unambiguous_value(const Field& field, const RecordUse& use, double unit);

/// Adds what the block states to `options`, which must have the record's unit.
void read_fit_options(const Field& block, const RecordUse& use, FitOptions& options);

std::optional<FitMethod> read_fit_method(const Field& field);
std::optional<std::size_t> read_replicate_count(const Field& field);

}  // namespace freeboard::inline floods
