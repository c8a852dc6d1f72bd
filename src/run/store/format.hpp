// The names that the writer and the reader of a store agree on. docs/store.md describes the format.
#pragma once

#include <cstdint>

namespace freeboard::inline run::format {

/// The format that this release writes. It reads this one and all before it.
inline constexpr std::uint64_t version = 2;

/// The dataset of row numbers, which is the dimension of a table's columns.
inline constexpr const char* row_name = "row";

/// A table's attribute that names the columns that the program wrote, as opposed to those that a user added.
inline constexpr const char* own_columns = "freeboard_columns";
/// No dataset's name can hold this.
inline constexpr char column_separator = '/';

}  // namespace freeboard::inline run::format
