// Compressing is most of a merge's time, and most of that is spent on bytes that cannot be compressed.
#pragma once

#include <span>
#include <string>

namespace freeboard::inline run {

/// Higher levels take much longer and save little.
inline constexpr int deflate_level = 1;

/// A whole chunk of little-endian doubles as HDF5's shuffle, deflate and Fletcher32 filters store it, for
/// H5Dwrite_chunk. Unlike those filters, it does not try to compress the digits that look random.
std::string encode_number_chunk(std::span<const double> values);

}  // namespace freeboard::inline run
