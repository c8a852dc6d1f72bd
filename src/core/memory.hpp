#pragma once

#include <cstddef>

namespace freeboard::inline core {

/// Rows that are freed one by one leave holes too small to be returned.
inline constexpr std::size_t rows_freed_together = 20'000;

/// Hands freed memory back to the system. After many small objects are freed, the C library would keep it
/// all, and a large array could not use it.
void return_free_memory();

}  // namespace freeboard::inline core
