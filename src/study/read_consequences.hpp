#pragma once

#include "analysis/dam_failure.hpp"
#include "fields/field.hpp"

namespace freeboard {

/// The losses in a dam's `consequences`.
FailureInputs read_consequences(const Field& field);

}  // namespace freeboard
