#include "sites/dam/inflow_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/tables/columns.hpp"
#include "input/tables/time_column.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline sites {
namespace {

std::optional<std::size_t> unless_outflow(const TextTable& table, const Names& words) {
    return only_column(table, [&](std::string_view header) {
        return has_word(header, words) &&
               !has_word(header, {"out", "outflow", "cd", "code", "flag", "quality"});
    });
}

/// The time's and the flow's. Of two columns the first is the time, unless the headers show otherwise.
std::pair<std::size_t, std::size_t> inflow_columns(const TextTable& table) {
    const auto time = find_time_column(table);
    const auto inflow = unless_outflow(table, {"inflow", "qin"});
    const auto flow = inflow ? inflow : unless_outflow(table, {"flow", "discharge", "q", "00060"});
    if (time && flow && time != flow) {
        return {*time, *flow};
    }
    const auto is_other_quantity = [](const std::string& header) {
        return has_word(header, {"stage", "level", "elevation", "storage", "rain", "rainfall"});
    };
    if (table.header().size() != 2 || (!flow && std::ranges::any_of(table.header(), is_other_quantity))) {
        throw InputError(table.path(), table.rows().front().line,
                         "needs two columns: hours and flow; or, among more, just one headed time and one "
                         "headed inflow or flow");
    }
    return flow == 0U || (time == 1U && !flow) ? std::pair(1, 0) : std::pair(0, 1);
}

std::vector<double> in_si(const TextTable& table, std::size_t column, double unit) {
    auto values = table.complete_numbers(column);
    for (double& value : values) {
        value *= unit;
    }
    return values;
}

/// Numbers with no unit are hours, but only if a flood's hours could run so.
std::vector<double> inflow_seconds(const TextTable& table, std::size_t column) {
    if (auto clock = clock_seconds(table, column)) {
        return std::move(*clock);
    }
    const auto stated = known_unit(table, column, Quantity::time);
    if (!stated || stated->size == seconds_per_hour) {
        refuse_clocks_as_hours(table, column);
    }
    auto seconds = in_si(table, column, stated ? stated->size : seconds_per_hour);
    const double step = (seconds.back() - seconds.front()) / static_cast<double>(seconds.size() - 1);
    if (!stated && step > 0 &&
        (seconds.front() >= 100 * seconds_per_hour || step < 180 || step > seconds_per_day)) {
        throw InputError(table.path(), std::max(table.header_line(), 1),
                         fmt::format("the {} gives no unit, and its times do not look like hours; head it "
                                     "Time (h), Time (min), Time (s), Time (d) or Time (hhmm)",
                                     table.column_name(column)));
    }
    return seconds;
}

}  // namespace

Inflow read_inflow(const std::string& path, const TableOptions& options, ReadContext& context) {
    TextTable whole = load_text_table(context.files, path, options);
    const auto [time_column, flow_column] = inflow_columns(whole);
    const TextTable table = without_empty_tail(std::move(whole), {time_column, flow_column});
    const auto unit = known_unit(table, flow_column, Quantity::flow);
    Inflow inflow{
        inflow_seconds(table, time_column),
        in_si(table, flow_column, unit ? unit->size : default_unit(Quantity::flow, context.units).size)};
    if (inflow.time.size() < 2) {
        throw InputError(path, table.rows().front().line, "a hydrograph needs at least two rows");
    }
    for (std::size_t i = 0; i < inflow.time.size(); ++i) {
        if (inflow.flow[i] < 0 || (i > 0 && inflow.time[i] <= inflow.time[i - 1])) {
            throw InputError(
                path, table.rows()[i].line,
                inflow.flow[i] < 0 ? "the flow is negative" : "the time must rise from row to row");
        }
    }
    return inflow;
}

}  // namespace freeboard::inline sites
