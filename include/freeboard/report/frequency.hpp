#pragma once

#include <iosfwd>

#include "freeboard/frequency/region.hpp"

namespace freeboard {

/// A number that does not apply, or is infinite, is null.
void write_json(const FrequencyReport& report, std::ostream& out);

/// For people, without the warnings. Its layout may change.
void write_text(const FrequencyReport& report, std::ostream& out);

/// A study's `region` block, under comments that describe the gauges.
void write_study_block(const RegionalModel& model, std::ostream& out);

}  // namespace freeboard
