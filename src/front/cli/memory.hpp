#pragma once

namespace freeboard::inline front::cli {

/// Tells the C library and the kernel how the program uses memory. It changes no result, and is not for the
/// library to call, since it affects the whole process.
void prepare_memory();

}  // namespace freeboard::inline front::cli
