#include "dam/read_hydrographs.hpp"

#include <algorithm>

#include "fields/read_random.hpp"
#include "fields/read_table.hpp"

namespace freeboard {
namespace {

std::optional<Hydrograph> read_tabulated(const Field& field) {
    const auto step = field["step"].optional_number(Quantity::time, Range::positive);
    if (field.is_map() && static_cast<bool>(field["step"]) == static_cast<bool>(field["time"])) {
        field.error("needs shape: gamma, or flow with one of step and time");
    }
    auto table = read_table(field,
                            {{"flow", Quantity::flow, Range::non_negative},
                             {"time", Quantity::time, Range::any, Order::rising, false}},
                            2, {"step", "weight", "shape"});
    if (!table || (!step && (*table)[1].empty())) {
        return std::nullopt;
    }
    const auto& flow = (*table)[0];
    auto& time = (*table)[1];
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
    shape.weight = field["weight"].optional_number(Quantity::number, Range::positive).value_or(1);
    if (!field["shape"]) {
        shape.table = read_tabulated(field);
        return shape;
    }
    field.has_only({"shape", "time_to_peak", "exponent", "weight"});
    field["shape"].choice({"gamma"});
    shape.time_to_peak = read_random(field.required("time_to_peak"), Quantity::time, Range::positive);
    shape.exponent = read_random(field.required("exponent"), Quantity::number, Range::positive);
    return shape;
}

}  // namespace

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
        total_weight += shapes.back().weight;
    }
    for (auto& shape : shapes) {
        shape.weight /= total_weight;
    }
    return watch.clean() ? shapes : std::vector<FloodShape>{};
}

}  // namespace freeboard
