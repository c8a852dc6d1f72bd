// Builds a station's record as a PeakFQ specification describes it.
#pragma once

#include "floods/gauges/record_format.hpp"
#include "floods/peakfq/specification.hpp"
#include "input/tables/input_files.hpp"

namespace freeboard::inline floods {

/// All of these throw InputError.

PeakfqFile load_peakfq_file(InputFiles& files, const std::string& path, const TableOptions& options);

/// The station that `format` names, which it need not if there is only one.
const PeakfqStation& chosen_station(const PeakfqFile& file, const RecordFormat& format);

/// The station's peaks, under its specification's period, thresholds and intervals.
Record load_specified_record(InputFiles& files, const PeakfqFile& file, const PeakfqStation& station,
                             RecordFormat format);

}  // namespace freeboard::inline floods
