#pragma once

#include <iosfwd>

#include "freeboard/store/store.hpp"

namespace freeboard::inline front {

/// A screenful of a store's main results, for people. Its layout may change; programs should read the tables.
void write_summary(const Store& store, std::ostream& out);

/// The diagnostics by their codes, errors first, with counts and examples.
void write_diagnostics_summary(const Store& store, std::ostream& out);

}  // namespace freeboard::inline front
