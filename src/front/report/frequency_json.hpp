#pragma once

#include <string>

#include "freeboard/frequency/report.hpp"

namespace freeboard::inline front {

/// The list that `fit` prints, with what its page draws: each peak's kind and plotting position, and each
/// fit's curve.
std::string drawn_stations_json(const StationReports& reports);

}  // namespace freeboard::inline front
