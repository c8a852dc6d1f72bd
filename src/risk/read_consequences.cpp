#include "risk/read_consequences.hpp"

#include <fmt/core.h>

#include "fields/read_money.hpp"
#include "fields/read_table.hpp"

namespace freeboard {

FailureInputs read_consequences(const Field& field) {
    const Names keys{"life_loss", "life_loss_without_failure", "damage", "damage_without_failure"};
    std::vector<std::optional<Curve>> curves(keys.size());
    if (field["level"]) {
        std::vector<ColumnRule> rules{{"level", Quantity::length, Range::any, Order::rising}};
        for (const auto key : keys) {
            rules.push_back({key, Quantity::number, Range::non_negative, Order::any, false});
        }
        const Beyond beyond = read_beyond(field);
        const auto table = read_table(field, rules, 2, {"beyond"});
        for (std::size_t i = 0; table && i < keys.size(); ++i) {
            curves[i] = (*table)[i + 1].empty() ? std::nullopt
                                                : std::optional(Curve((*table)[0], (*table)[i + 1], beyond));
        }
    } else if (field.has_only(keys)) {
        for (std::size_t i = 0; i < keys.size(); ++i) {
            const double loss = read_itemised(field[keys[i]]);
            curves[i] = field[keys[i]] ? std::optional(Loss::constant(loss)) : std::nullopt;
        }
    }
    const auto loss = [&](std::size_t i) -> std::optional<Loss> {
        if (!curves[i] && field[keys[i + 1]] && !field[keys[i]]) {
            field.required(keys[i]);
        }
        for (std::size_t row = 0; curves[i] && curves[i + 1] && row < curves[i]->y().size(); ++row) {
            if (curves[i + 1]->y()[row] > curves[i]->y()[row]) {
                field[keys[i + 1]].error(
                    fmt::format("must not be above {}, which is the whole loss with failure", keys[i]));
            }
        }
        return curves[i] ? std::optional(Loss{*curves[i], curves[i + 1]}) : std::nullopt;
    };
    return {{}, loss(0), loss(2)};
}

}  // namespace freeboard
