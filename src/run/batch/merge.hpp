// Makes the store at the end of a run.
#pragma once

#include <string>

#include "run/batch/ledger.hpp"

namespace freeboard::inline run {

/// Joins all of a plan's items into a store, a stretch of them at a time. Only the tables that compare the
/// sites with each other are held whole. The caller publishes the new file at `path`.
void merge(const Plan& plan, const Ledger& ledger, const Provenance& provenance, const std::string& path);

}  // namespace freeboard::inline run
