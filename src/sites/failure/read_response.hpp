#pragma once

#include "input/yaml/field.hpp"
#include "sites/failure/response.hpp"

namespace freeboard::inline sites {

/// A mode's keys that read_response reads.
extern const Key response_keys;

/// A mode's `fragility`, `strength` or `event_tree`. `rating` serves its tables by flow, unless it has its
/// own. After an error it is incomplete.
Response read_response(const Field& mode, const std::optional<Curve>& rating);

/// Reports a response that falls as its load rises.
void require_rising(const Field& mode, const Response& response);

}  // namespace freeboard::inline sites
