#pragma once

#include <iosfwd>

#include "freeboard/frequency/report.hpp"

namespace freeboard {

/// A number that does not apply, or is infinite, is null.
void write_json(const FrequencyReport& report, std::ostream& out);

/// For people, without the warnings. Its layout may change.
void write_text(const FrequencyReport& report, std::ostream& out);

}  // namespace freeboard
