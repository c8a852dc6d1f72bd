#include "floods/gauges/peak_errors.hpp"

#include <fmt/core.h>

#include "floods/gauges/record_columns.hpp"
#include "input/tables/columns.hpp"
#include "input/tables/table_file.hpp"

namespace freeboard::inline floods {

void load_peak_errors(InputFiles& files, const std::string& path, const TableOptions& options,
                      Record& record) {
    const TextTable table = load_text_table(files, path, options);
    const auto first = any_column(table, {"start_year", "first_year", "year", "water_year"});
    const auto last = any_column(table, {"end_year", "last_year", "year", "water_year"});
    const auto cv = table.find_column("cv");
    if (!first || !last || !cv) {
        throw InputError(path, std::max(table.header_line(), 1),
                         "peak errors need the columns cv and year, or cv, start_year and end_year");
    }
    const auto firsts = read_years(table, *first);
    const auto lasts = read_years(table, *last);
    const auto cvs = table.complete_numbers(*cv);
    for (std::size_t i = 0; i < cvs.size(); ++i) {
        const int line = table.rows()[i].line;
        if (!(cvs[i] >= 0 && cvs[i] <= greatest_error_cv)) {
            throw InputError(path, line,
                             fmt::format("cv is {:g}, but must be from 0 to 1; write 20% as 0.2", cvs[i]));
        }
        bool is_used = false;
        for (Peak& peak : record.peaks) {
            if (peak.year >= firsts[i] && peak.year <= lasts[i] && peak.lower == peak.upper) {
                peak.error_cv = cvs[i];
                is_used = true;
            }
        }
        if (!is_used) {
            throw InputError(path, line, "the record has no peak with a single value in these years");
        }
    }
}

}  // namespace freeboard::inline floods
