#pragma once

#include "analysis/annual.hpp"
#include "study/site.hpp"

namespace freeboard {

/// The losses in a dam's `consequences`.
FailureInputs read_consequences(const Field& field);

}  // namespace freeboard
