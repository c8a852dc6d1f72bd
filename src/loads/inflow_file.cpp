#include "loads/inflow_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fields/read_table.hpp"

namespace freeboard {
namespace {

/// Nothing unless exactly one header has one of the words.
std::optional<std::size_t> only_column(const TextTable& table, const Names& words) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < table.header().size(); ++i) {
        if (has_word(table.header()[i], words) && !has_word(table.header()[i], {"out", "outflow"})) {
            found.push_back(i);
        }
    }
    return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

/// The time's and the flow's. Of two columns the first is the time, unless the headers show otherwise.
std::pair<std::size_t, std::size_t> inflow_columns(const TextTable& table) {
    const auto time = only_column(table, {"time", "t", "hour", "hours", "hr", "hrs", "h"});
    const auto inflow = only_column(table, {"inflow", "qin"});
    const auto flow = inflow ? inflow : only_column(table, {"flow", "discharge", "q"});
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

void refuse_other_unit(const TextTable& table, std::size_t column, std::string_view unit,
                       const Names& others) {
    if (has_word(table.header()[column], others)) {
        throw InputError(table.path(), table.header_line(),
                         fmt::format("the column \"{}\" must be in {}", table.header()[column], unit));
    }
}

}  // namespace

Inflow read_inflow(const std::string& path, const TableOptions& options, ReadContext& context) {
    const TextTable table = load_text_table(context.files, path, options);
    const auto [time_column, flow_column] = inflow_columns(table);
    refuse_other_unit(
        table, time_column, "hours",
        {"s", "sec", "secs", "seconds", "min", "mins", "minute", "minutes", "d", "day", "days"});
    refuse_other_unit(
        table, flow_column, default_unit(Quantity::flow, context.units).name,
        context.units == UnitSystem::si ? Names{"cfs", "kcfs", "ft3"} : Names{"cms", "m3", "kcfs"});
    Inflow inflow{table.complete_numbers(time_column), table.complete_numbers(flow_column)};
    if (inflow.time.size() < 2) {
        throw InputError(path, table.rows().front().line, "a hydrograph needs at least two rows");
    }
    for (std::size_t i = 0; i < inflow.time.size(); ++i) {
        inflow.time[i] *= seconds_per_hour;
        inflow.flow[i] *= default_unit(Quantity::flow, context.units).size;
        if (inflow.flow[i] < 0 || (i > 0 && inflow.time[i] <= inflow.time[i - 1])) {
            throw InputError(
                path, table.rows()[i].line,
                inflow.flow[i] < 0 ? "the flow is negative" : "the time must rise from row to row");
        }
    }
    return inflow;
}

}  // namespace freeboard
