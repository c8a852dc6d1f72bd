// The command `calibrate`: fits the screening's prior to a study's inventory and a list of incidents.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "freeboard/study/table_options.hpp"

namespace freeboard {

struct CalibrationRequest {
    std::string study;
    std::string incidents;
    /// The level is set by the list's last so many years. A list with no years needs it, as the time that it
    /// covers.
    std::optional<double> years;
    TableOptions table = {};
};

struct CalibrationReport {
    /// A `calibration` block for a study's inventory, under comments that say how it was fitted.
    std::string block;
    std::vector<std::string> warnings;
};

/// Throws InputError.
CalibrationReport calibrate(const CalibrationRequest& request);

}  // namespace freeboard
