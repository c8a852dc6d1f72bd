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
        return has_word(header, words) && !has_word(header, {"out", "outflow"});
    });
}

/// The time's and the flow's. Of two columns the first is the time, unless the headers show otherwise.
std::pair<std::size_t, std::size_t> inflow_columns(const TextTable& table) {
    // Its unit alone may mark the column, as in "Elapsed (hours)".
    const auto in_hours = unless_outflow(table, {"time", "t", "hour", "hours", "hr", "hrs", "h"});
    const auto time = in_hours ? in_hours : find_time_column(table);
    const auto inflow = unless_outflow(table, {"inflow", "qin"});
    const auto flow = inflow ? inflow : unless_outflow(table, {"flow", "discharge", "q"});
    if (time && flow && time != flow) {
        return {*time, *flow};
    }
    if (table.header().size() != 2) {
        throw InputError(table.path(), table.rows().front().line,
                         "needs two columns: hours and flow; or, among more, just one headed time and one "
                         "headed inflow or flow");
    }
    return flow == 0U || (time == 1U && !flow) ? std::pair(1, 0) : std::pair(0, 1);
}

std::vector<double> in_si(const TextTable& table, std::size_t column, Quantity quantity, UnitSystem units) {
    const auto stated = known_unit(table, column, quantity);
    auto values = table.complete_numbers(column);
    for (double& value : values) {
        value *= stated ? stated->size : default_unit(quantity, units).size;
    }
    return values;
}

}  // namespace

Inflow read_inflow(const std::string& path, const TableOptions& options, ReadContext& context) {
    const TextTable table = load_text_table(context.files, path, options);
    const auto [time_column, flow_column] = inflow_columns(table);
    const auto clock = clock_seconds(table, time_column);
    Inflow inflow{clock ? *clock : in_si(table, time_column, Quantity::time, context.units),
                  in_si(table, flow_column, Quantity::flow, context.units)};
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
