// Text in a store. It is written as rows of characters, because no checksum or compression covers HDF5's
// variable-length strings, and netCDF 4.9.0 crashes on its fixed-length ones.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "run/store/hdf5.hpp"

namespace freeboard::inline run {

/// In bytes.
std::size_t longest_text(std::span<const std::string_view> texts);

/// Fills rows of a chunked array of characters, which must already be long and wide enough.
void write_texts(hid_t dataset, std::size_t first, std::span<const std::string_view> texts);

/// Whether it is an array of characters with a row for each text.
bool is_character_array(hid_t dataset);

/// From an array of characters, or a list of strings of fixed or variable length.
std::vector<std::string> read_texts(hid_t dataset, std::size_t first, std::size_t count);

}  // namespace freeboard::inline run
