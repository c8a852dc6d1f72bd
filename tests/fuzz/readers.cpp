#include "fuzz/readers.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "floods/gauges/record_file.hpp"
#include "floods/peakfq/specified_record.hpp"
#include "input/tables/table_file.hpp"
#include "input/tables/time_column.hpp"
#include "run/study/plan.hpp"

namespace freeboard {
namespace {

void insist(bool holds, const char* rule) {
    if (!holds) {
        throw std::logic_error(rule);
    }
}

void read_record(InputFiles& files) {
    const Record record = load_record(files, "input", {});
    check_record(record);
    for (const Peak& peak : record.peaks) {
        insist(peak.excluded || (std::isfinite(peak.value) && peak.lower <= peak.upper), "peaks are numbers");
    }
}

void read_specification(InputFiles& files) {
    const PeakfqFile file = load_peakfq_file(files, "input", {});
    for (const PeakfqStation& station : file.stations) {
        check_record(load_specified_record(files, file, station, {}));
    }
}

void read_table(InputFiles& files) {
    const TextTable table = parse_table(files.read("input"), "input");
    insist(!table.rows().empty(), "a table has rows");
    int line = 0;
    for (const auto& row : table.rows()) {
        insist(row.cells.size() == table.header().size(), "rows are as wide as the header");
        insist(row.line > line, "lines rise");
        line = row.line;
    }
    try {
        stated_unit(table, 0, Quantity::flow);
        clock_seconds(table, 0);
    } catch (const InputError&) {
        // The table may still be a record.
    }
    read_record(files);
}

}  // namespace

bool try_reader(std::string_view reader, const std::string& bytes) {
    InputFiles files = InputFiles::in_memory(
        {{"input", bytes},
         {"gauge.csv",
          "site_no,year,flow\n1,1990,10\n1,1991,25\n1,1992,31\n1,1993,47\n1,1994,52\n1,1995,90\n1,1996,\n"},
         {"table.csv", "year,flow\n1990,10\n1991,25\n1992,31\n1993,47\n1994,52\n1995,90\n"}});
    try {
        if (reader == "study") {
            insist(!read_plan("input", files).sites.empty(), "a study has sites");
        } else if (reader == "peakfq") {
            read_specification(files);
        } else if (reader == "table") {
            read_table(files);
        } else {
            read_record(files);
        }
    } catch (const InputError& failure) {
        insist(
            !failure.problems().empty() && std::ranges::count(failure.problems(), "", &Problem::message) == 0,
            "a refusal gives its cause");
        return false;
    }
    return true;
}

}  // namespace freeboard
