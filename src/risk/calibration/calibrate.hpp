// The command `calibrate`: fits the screening's prior to a study's inventory and a list of incidents.
#pragma once

#include <string>
#include <vector>

#include "input/tables/text_table.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline risk {

struct CalibrationReport {
    /// A `calibration` block for a study's inventory, under comments that say how it was fitted.
    std::string block;
    std::vector<std::string> warnings;
};

/// The last `years` of the list set the level. Throws InputError.
CalibrationReport calibrate(const Field& inventory, const TextTable& incident_table, double years);

}  // namespace freeboard::inline risk
