#include "sites/failure/read_load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "floods/yearly/read_frequency.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline sites {

namespace {

void check_chances(const Field& field, const LoadTable& table) {
    const auto check_falls = [&](const char* key, const std::vector<double>& chances) {
        for (std::size_t row = 1; row < chances.size(); ++row) {
            if (chances[row] > chances[row - 1]) {
                field[key].error(fmt::format("must not rise, but row {} ({:g}) is above row {} ({:g})",
                                             row + 1, chances[row], row, chances[row - 1]));
                return;
            }
        }
    };
    check_falls("exceedance", table.exceedances);
    check_falls("lower", table.lower);
    check_falls("upper", table.upper);
    if (table.lower.size() != table.upper.size()) {
        field.error("needs both lower and upper, or neither");
        return;
    }
    for (std::size_t row = 0; row < table.lower.size(); ++row) {
        if (table.lower[row] > table.exceedances[row] || table.upper[row] < table.exceedances[row]) {
            field.error(fmt::format(
                "has an exceedance in row {} that is not between lower and upper, its own 5% and 95% bounds",
                row + 1));
            return;
        }
    }
}

}  // namespace

std::optional<Interpolation> read_interpolation(const Field& block) {
    static const Names names{"linear", "log", "normal"};
    const auto found = std::ranges::find(names, block["interpolate"].choice(names));
    return found == names.end() ? std::nullopt
                                : std::optional(static_cast<Interpolation>(found - names.begin()));
}

std::optional<LoadTable> read_load_table(const Field& field, std::string_view axis, bool is_yearly) {
    const ErrorWatch watch(field);
    std::vector<ColumnRule> rules{
        {axis, axis == "level" ? Quantity::length : Quantity::number, Range::any, Order::rising},
        {"exceedance", Quantity::number, Range::fraction}};
    if (is_yearly) {
        rules.push_back({"lower", Quantity::number, Range::fraction, Order::any, false});
        rules.push_back({"upper", Quantity::number, Range::fraction, Order::any, false});
    }
    const auto scale = read_interpolation(field);
    auto columns =
        read_table(field, rules, 2, is_yearly ? Names{"interpolate", "beyond"} : Names{"interpolate"});
    if (!columns) {
        return std::nullopt;
    }
    columns->resize(4);
    // A yearly curve is nearly straight on probability paper, and a curve of days runs from 1 to 0.
    const LoadTable table{(*columns)[0],
                          (*columns)[1],
                          (*columns)[2],
                          (*columns)[3],
                          scale.value_or(is_yearly ? Interpolation::normal : Interpolation::linear),
                          is_yearly && read_beyond(field) == Beyond::extend};
    check_chances(field, table);
    const std::vector<double>& chances = table.exceedances;
    if (table.has_tail && chances.back() > 0 && chances.back() == chances.front()) {
        field["exceedance"].error("never falls, so nothing says how rare a larger load is; add a rarer row");
    }
    return watch.clean() ? std::optional(table) : std::nullopt;
}

LoadPointer read_yearly_pool(const Field& field, RandomStream stream) {
    if (field["level"] || field["exceedance"]) {
        const auto table = read_load_table(field, "level", true);
        return table ? tabulated_load(*table) : nullptr;
    }
    const auto curve = read_frequency(field, Quantity::length, stream);
    require_whole_curve(field, curve, "a pool");
    return curve && curve->curve->distribution() ? distributed_load(curve->curve) : nullptr;
}

}  // namespace freeboard::inline sites
