// Lengthens a short record by MOVE.3, as in appendix 8 of Bulletin 17C. All the work is in log10.
#pragma once

#include "floods/frequency/record.hpp"

namespace freeboard::inline floods {

/// Adds to `record` as many years as its likeness to the longer `index` record is worth, with the values that
/// give it the improved mean and variance. Throws InputError if the two cannot be joined.
void extend_record(Record& record, const Record& index);

}  // namespace freeboard::inline floods
