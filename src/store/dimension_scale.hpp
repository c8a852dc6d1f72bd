// Marks a table's rows as a dimension.
#pragma once

#include <vector>

#include "store/hdf5.hpp"

namespace freeboard::h5 {

/// Makes `scale` the named dimension of one-dimensional datasets, as netCDF readers need.
void share_dimension(hid_t scale, const char* name, const std::vector<Handle>& datasets);

}  // namespace freeboard::h5
