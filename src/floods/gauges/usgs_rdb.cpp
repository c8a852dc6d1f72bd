#include "floods/gauges/usgs_rdb.hpp"

#include <fmt/format.h>
#include <cmath>

#include "floods/gauges/usgs_peak_list.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/columns.hpp"

namespace freeboard::inline floods {

namespace {

/// Pandas writes the code 7 as 7.0.
std::string_view whole(std::string_view cell) {
    return cell.substr(0, cell.size() - (cell.ends_with(".0") ? 2 : 0));
}

}  // namespace

std::optional<Record> usgs_peaks_in(const TextTable& table, DateOrder order) {
    const auto date_column = any_column(table, {"peak_dt", "datetime"});
    const auto flow_column = table.find_column("peak_va");
    if (!date_column || !flow_column) {
        return std::nullopt;
    }

    const auto dates = read_dates(table, *date_column, order);
    const auto flows = peak_flows(table, *flow_column);
    UsgsPeakList file(table.path());
    for (std::size_t i = 0; i < dates.size(); ++i) {
        const auto cell = [&](std::string_view name) {
            const auto column = table.find_column(name);
            return column && !is_missing_mark(table.rows()[i].cells[*column])
                       ? std::string_view(table.rows()[i].cells[*column])
                       : "";
        };
        file.add(table.rows()[i].line, {fmt::format("{}-{}-{}", dates[i].year, dates[i].month, dates[i].day),
                                        std::isnan(flows[i]) ? "" : fmt::format("{}", flows[i]),
                                        whole(cell("peak_cd")), whole(cell("year_last_pk"))});
    }
    return file.finish("USGS peaks");
}

}  // namespace freeboard::inline floods
