#pragma once

#include <optional>

#include "analysis/annual.hpp"
#include "study/site.hpp"

namespace freeboard {

/// The losses in a dam's `consequences`.
FailureInputs read_consequences(const Field& field);

/// Nothing if the site has any error.
std::optional<AnnualInputs> read_annual_inputs(const Site& site);

}  // namespace freeboard
