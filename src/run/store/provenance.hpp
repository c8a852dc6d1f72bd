// A store's provenance, as the attributes of its root.
#pragma once

#include <string>

#include "freeboard/store/store.hpp"
#include "run/store/hdf5.hpp"

namespace freeboard::inline run {

/// Ignores the versions in `provenance`, and writes its own.
void write_provenance(hid_t file, Provenance provenance);

/// Throws SystemError for damage, and InputError for a later format.
Provenance read_provenance(hid_t file, const std::string& path);

}  // namespace freeboard::inline run
