#include "sites/grid.hpp"

#include <set>

#include "core/text.hpp"

namespace freeboard::inline sites {
namespace {

/// `none` is read as infinity where it is allowed.
std::vector<double> read_axis(const Field& axis, Quantity quantity, Range range, bool allows_none = false) {
    std::vector<double> values;
    std::set<double> seen;
    for (const Field& item : axis.items()) {
        const bool none = allows_none && item.is_scalar() && lower_case(item.text()) == "none";
        const double value = none ? infinity : item.number(quantity, range);
        if (std::isnan(value)) {
            continue;
        }
        if (!seen.insert(value).second) {
            item.error("repeats an earlier value");
        }
        values.push_back(value);
    }
    return values;
}

std::vector<std::optional<double>> read_wind_axis(const Field& axis) {
    std::vector<std::optional<double>> periods;
    for (const double period : read_axis(axis, Quantity::years, Range::above_one, true)) {
        periods.push_back(std::isinf(period) ? std::nullopt : std::optional(period));
    }
    return periods;
}

}  // namespace

std::vector<double> Grid::wind_periods() const {
    std::vector<double> periods;
    for (const auto& period : wind_return_period.peek()) {
        if (period) {
            periods.push_back(*period);
        }
    }
    return periods;
}

Grid read_grid(const Field& field, Grid inherited) {
    Grid grid = std::move(inherited);
    const ErrorWatch watch(field);
    field.has_only({"return_period", "initial_level", "initial_level_offset", "wind_return_period",
                    "interest_rate", "reliability", "vary"});
    const auto replace = [&](Grid::Axis& axis, std::string_view key, Quantity quantity, Range range) {
        if (field[key]) {
            axis = field.part([&] { return read_axis(field[key], quantity, range); });
        }
    };
    replace(grid.return_period, "return_period", Quantity::years, Range::above_one);
    replace(grid.interest_rate, "interest_rate", Quantity::number, Range::fraction);
    replace(grid.reliability, "reliability", Quantity::number, Range::open_fraction);

    // These are two ways to give one axis.
    if (field["initial_level"] || field["initial_level_offset"]) {
        grid.initial_level = grid.initial_level_offset = {};
        replace(grid.initial_level, "initial_level", Quantity::length, Range::any);
        replace(grid.initial_level_offset, "initial_level_offset", Quantity::length, Range::any);
    }
    if (field["initial_level"] && field["initial_level_offset"]) {
        field["initial_level_offset"].error("cannot be given together with initial_level");
    }
    if (field["wind_return_period"]) {
        grid.wind_return_period = field.part([&] { return read_wind_axis(field["wind_return_period"]); });
    }
    grid.has_errors = grid.has_errors || !watch.clean();
    return grid;
}

}  // namespace freeboard::inline sites
