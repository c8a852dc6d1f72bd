#pragma once

#include <iosfwd>
#include <string>

#include "floods/regional/region.hpp"

namespace freeboard::inline front {

/// A number that does not apply, or is infinite, is null.
void write_json(const FrequencyReport& report, std::ostream& out);

/// For people, without the warnings. Its layout may change.
void write_text(const FrequencyReport& report, std::ostream& out);

/// As write_json for one station, or a list of such objects.
void write_stations_json(const StationReports& reports, std::ostream& out);

/// That list with what the page draws: each peak's kind and plotting position, and each fit's curve.
std::string drawn_stations_json(const StationReports& reports);

/// As write_text for one station, or one table of them all.
void write_stations_text(const StationReports& reports, std::ostream& out);

/// A row for each return period of each station's first fit.
void write_stations_csv(const StationReports& reports, std::ostream& out);

/// A study's `region` block, under comments that describe the gauges.
void write_study_block(const RegionalModel& model, std::ostream& out);

}  // namespace freeboard::inline front
