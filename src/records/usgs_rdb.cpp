#include "records/usgs_rdb.hpp"

#include <fmt/format.h>
#include <cmath>

#include "records/usgs_peak_list.hpp"

namespace freeboard {

namespace {

/// The line after the header, where there is one, gives the columns' widths and types.
bool is_heading(std::string_view date) {
    return date.ends_with('d') || date.ends_with('s') || date == "peak_dt";
}

}  // namespace

std::optional<Record> usgs_peaks_in(const TextTable& table, DateOrder order) {
    const auto date_column = table.find_column("peak_dt");
    const auto flow_column = table.find_column("peak_va");
    if (!date_column || !flow_column) {
        return std::nullopt;
    }
    const TextTable peaks =
        table.without([&](const TextTable::Row& row) { return is_heading(row.cells[*date_column]); });
    const auto dates = read_dates(peaks, *date_column, order);
    const auto flows = peaks.numbers(*flow_column);
    UsgsPeakList file(table.path());
    for (std::size_t i = 0; i < dates.size(); ++i) {
        const auto cell = [&](std::string_view name) {
            const auto column = peaks.find_column(name);
            return column ? std::string_view(peaks.rows()[i].cells[*column]) : "";
        };
        file.add(
            peaks.rows()[i].line,
            {cell("site_no"), fmt::format("{}-{}-{}", dates[i].year, dates[i].month, dates[i].day),
             std::isnan(flows[i]) ? "" : fmt::format("{}", flows[i]), cell("peak_cd"), cell("year_last_pk")});
    }
    return file.finish();
}

}  // namespace freeboard
