// The manual's page on the tables and the diagnostics' codes, in Markdown, from their declarations.
#pragma once

#include <ostream>

namespace freeboard::inline front {

void write_table_reference(std::ostream& out);

}  // namespace freeboard::inline front
