#include "analyses/risk/read_load.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "floods/yearly/read_frequency.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline analyses {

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

bool spans_decades(const std::vector<double>& chances) {
    return std::ranges::adjacent_find(chances, [](double more, double less) {
               return less > 0 && more > 3 * less;
           }) != chances.end();
}

}  // namespace

std::optional<Interpolation> read_interpolation(const Field& block) {
    static const Names names{"linear", "log", "normal"};
    const auto found = std::ranges::find(names, block["interpolate"].choice(names));
    return found == names.end() ? std::nullopt
                                : std::optional(static_cast<Interpolation>(found - names.begin()));
}

std::optional<LoadTable> read_load_table(const Field& field, std::string_view axis, bool may_have_bounds) {
    const ErrorWatch watch(field);
    std::vector<ColumnRule> rules{
        {axis, axis == "level" ? Quantity::length : Quantity::number, Range::any, Order::rising},
        {"exceedance", Quantity::number, Range::fraction}};
    if (may_have_bounds) {
        rules.push_back({"lower", Quantity::number, Range::fraction, Order::any, false});
        rules.push_back({"upper", Quantity::number, Range::fraction, Order::any, false});
    }
    const auto scale = read_interpolation(field);
    auto columns = read_table(field, rules, 2, {"interpolate"});
    if (!columns) {
        return std::nullopt;
    }
    columns->resize(4);
    const LoadTable table{(*columns)[0], (*columns)[1], (*columns)[2], (*columns)[3],
                          scale.value_or(Interpolation::linear)};
    check_chances(field, table);
    if (!scale && spans_decades(table.exceedances)) {
        field["interpolate"].warn(codes.input_assumed,
                                  "is not given, and is taken as linear, which overstates the chances "
                                  "between rows so far apart; log or normal is usual");
    }
    return watch.clean() ? std::optional(table) : std::nullopt;
}

LoadPointer read_yearly_pool(const Field& field, RandomStream stream) {
    if (field["level"] || field["exceedance"]) {
        const auto table = read_load_table(field, "level", true);
        return table ? tabulated_load(*table) : nullptr;
    }
    const auto curve = read_frequency(field, Quantity::length, stream);
    require_whole_curve(field, curve, "risk");
    return curve && curve->curve->distribution() ? distributed_load(curve->curve) : nullptr;
}

}  // namespace freeboard::inline analyses
