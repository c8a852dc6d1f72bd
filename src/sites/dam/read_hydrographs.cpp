#include "sites/dam/read_hydrographs.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "input/tables/time_column.hpp"
#include "input/yaml/read_random.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline sites {
namespace {

constexpr Key hydrograph_keys[]{
    {"shape", "A formula in place of a table", takes::one_of("gamma")},
    {"weight", "The shape's relative chance; give all a weight, or none", takes::number(Range::positive)},
};
constexpr Key gamma_shape_keys[]{
    keys_of(hydrograph_keys),
    {"time_to_peak", "With its unit", takes::random(Quantity::time, Range::positive), Need::required},
    {"exponent", "Larger is more peaked", takes::random(Quantity::number, Range::positive), Need::required},
};
constexpr Key tabulated_shape_keys[]{
    {"flow", "Scaled to the flood", takes::column(Quantity::flow, Range::non_negative), Need::required},
    {"time", "Rising, with a unit; or give step", takes::rising(Quantity::time)},
    {"step", "Between rows", takes::duration},
    keys_of(hydrograph_keys),
};
constexpr Key hydrograph_forms[]{{"shape", "", takes::block(gamma_shape_keys)},
                                 {"", "", takes::table(tabulated_shape_keys)}};
constexpr Key hydrograph_block{"hydrograph", "A formula or a table", takes::either(hydrograph_forms)};

/// With no times, a blank row would shift all the later ordinates.
void refuse_blank_ordinate(const TextTable& table) {
    const auto& rows = table.rows();
    int spacing = rows.back().line;
    for (std::size_t i = 1; i < rows.size(); ++i) {
        spacing = std::min(spacing, rows[i].line - rows[i - 1].line);
    }
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (rows[i].line - rows[i - 1].line > spacing) {
            throw InputError(table.path(), rows[i - 1].line + 1,
                             "there is no ordinate here, which would shift the later ones by a step; fill it "
                             "in, or remove the line");
        }
    }
}

/// Times with no unit may be in any.
void check_step_against_times(const TextTable& table, std::size_t column, double step) {
    const auto clock = clock_seconds(table, column);
    const auto times = clock ? *clock : table.complete_numbers(column);
    std::vector<double> units{1, 60, seconds_per_hour, seconds_per_day};
    if (clock) {
        units = {1};
    } else if (const auto stated = known_unit(table, column, Quantity::time)) {
        units = {stated->size};
    }
    for (std::size_t i = 1; i < times.size(); ++i) {
        // Times are often rounded, and dates may be given to the day alone.
        const double allowed =
            clock && std::fmod(times[i], seconds_per_day) == 0 && times[1] == 0 ? seconds_per_day : step / 4;
        std::erase_if(units, [&](double unit) {
            return std::abs((times[i] - times[0]) * unit - static_cast<double>(i) * step) > allowed;
        });
        if (units.empty()) {
            throw InputError(table.path(), table.rows()[i].line,
                             fmt::format("the {} does not agree with the study's step of {:g} h; correct the "
                                         "step, or give time in its place",
                                         table.column_name(column), step / seconds_per_hour));
        }
    }
}

void check_step(const Field& field, const TextTable& table, double step) {
    try {
        const auto times = find_time_column(table);
        if (times && !has_word(table.header()[*times], {"step"}) &&
            *times != table.column(field["flow"].text())) {
            check_step_against_times(table, *times, step);
        } else {
            refuse_blank_ordinate(table);
        }
    } catch (const InputError& failure) {
        field["file"].report(failure);
    }
}

std::optional<Hydrograph> read_tabulated(const Field& field) {
    const auto step = field["step"].optional_number(tabulated_shape_keys);
    if (field.is_map() && static_cast<bool>(field["step"]) == static_cast<bool>(field["time"])) {
        field.error("needs shape: gamma, or flow with one of step and time");
    }
    auto table = read_table_and_file(field, tabulated_shape_keys, 2);
    if (!table || (!step && table->columns[1].empty())) {
        return std::nullopt;
    }
    if (step && table->file) {
        check_step(field, *table->file, *step);
    }
    const auto& flow = table->columns[0];
    auto& time = table->columns[1];
    while (time.size() < flow.size()) {
        time.push_back(static_cast<double>(time.size()) * step.value());
    }
    if (std::ranges::max(flow) == 0) {
        field["flow"].error("is zero throughout, so it cannot be scaled to a flood");
    } else if (flow.back() > std::ranges::max(flow) / 2) {
        field["flow"].warn(
            codes.input_unusual,
            "ends above half its peak and then drops to zero, so the flood may lack much of its volume");
    }
    return Hydrograph::tabulated(time, flow);
}

FloodShape read_shape(const Field& field) {
    FloodShape shape;
    shape.weight = field["weight"].optional_number(hydrograph_keys).value_or(1);
    if (!field["shape"]) {
        shape.table = read_tabulated(field);
        return shape;
    }
    field.has_only(gamma_shape_keys);
    field["shape"].choice(hydrograph_keys);
    shape.time_to_peak = read_random(field.required("time_to_peak"), gamma_shape_keys);
    shape.exponent = read_random(field.required("exponent"), gamma_shape_keys);
    return shape;
}

}  // namespace

constexpr Key hydrographs_key{"hydrographs", "Shapes, each scaled to the flood",
                              takes::several(takes::like(hydrograph_block))};

std::vector<FloodShape> read_hydrographs(const Field& field) {
    const ErrorWatch watch(field);
    const auto items = field.items();
    const bool weighted =
        std::ranges::any_of(items, [](const Field& item) { return static_cast<bool>(item["weight"]); });
    std::vector<FloodShape> shapes;
    double total_weight = 0;
    for (const Field& item : items) {
        if (weighted && !item["weight"]) {
            item["weight"].error("is missing, but another hydrograph has one");
        }
        shapes.push_back(read_shape(item));
        shapes.back().number = shapes.size();
    }
    if (!watch.clean()) {
        return {};
    }
    std::ranges::stable_sort(shapes, {}, [](const FloodShape& shape) {
        const Hydrograph typical = shape.typical();
        return std::pair(typical.volume_after(0) / typical.largest_mean(0), shape.weight);
    });
    for (const FloodShape& shape : shapes) {
        total_weight += shape.weight;
    }
    for (auto& shape : shapes) {
        shape.weight /= total_weight;
    }
    return shapes;
}

}  // namespace freeboard::inline sites
