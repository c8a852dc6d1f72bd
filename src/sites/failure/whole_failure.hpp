// Makes one list of all the ways in which a structure fails: its listed modes, its fragility and its crest.
#pragma once

#include <optional>

#include "input/yaml/field.hpp"
#include "sites/failure/failure_model.hpp"

namespace freeboard::inline sites {

/// What a site says of its failure, besides its listed modes.
struct PlainFailure {
    /// Absent if it has none, or if no water is given that could pass it.
    std::optional<Distribution> crest;
    std::optional<Curve> fragility;
    const Consequences& losses;
    /// A levee fails at its top, however far its fragility reaches.
    bool is_levee = false;
};

/// Water over the crest fails the structure, unless its fragility or a mode that follows the crest reaches
/// above the crest, and so describes that very case.
FailureModel whole_failure(FailureModel listed, const PlainFailure& plain, const Field& site);

}  // namespace freeboard::inline sites
