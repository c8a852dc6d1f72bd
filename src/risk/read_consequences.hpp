// Reads what a dam's failure would cost.
#pragma once

#include "fields/field.hpp"
#include "risk/dam_failure.hpp"

namespace freeboard {

/// The losses in a dam's `consequences`.
FailureInputs read_consequences(const Field& field);

}  // namespace freeboard
