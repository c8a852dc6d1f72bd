#include "sites/exposure/read_consequences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "input/yaml/read_money.hpp"
#include "sites/failure/read_uncertain_table.hpp"

namespace freeboard::inline sites {

namespace {

/// Each measure with failure, and then without it.
const Names& loss_keys() {
    static const Names keys{"life_loss", "life_loss_without_failure", "damage", "damage_without_failure"};
    return keys;
}

using Tables = std::vector<std::optional<UncertainTable>>;

/// By default no end of a table takes away what a failure adds: the loss with failure holds below its first
/// row, and above the last the loss without failure rises no faster than it.
UncertainTable loss_table(const Field& field, const std::string& name, const UncertainColumns& given,
                          std::size_t column) {
    using Ends = UncertainTable::Ends;
    std::vector<double> levels = given.loads;
    std::vector<Distribution> rows = given.columns[column];
    if (field["beyond"]) {
        return {name, levels, rows, Interpolation::linear,
                read_beyond(field) == Beyond::flat ? Ends::flat : Ends::extended};
    }
    if (column % 2 == 0) {
        return {name, levels, rows, Interpolation::linear, Ends::flat_below};
    }
    const auto last_rise = [](const std::vector<Distribution>& losses) {
        return losses.empty() ? infinity
                              : std::max(losses.back().mean() - losses[losses.size() - 2].mean(), 0.0);
    };
    if (const double most = last_rise(given.columns[column - 1]); last_rise(rows) > most) {
        levels.push_back(2 * levels.back() - levels[levels.size() - 2]);
        rows.push_back(rows.back().rescaled(most, 1));
    }
    return {name, levels, rows, Interpolation::linear, Ends::extended};
}

/// Day and night have one `name`, and so move together.
Tables read_losses(const Field& field, const std::string& name, const Names& other_keys) {
    const Names& keys = loss_keys();
    const auto name_of = [&](std::size_t i) { return fmt::format("{}.{}", name, keys[i]); };
    Tables tables(keys.size());
    Names allowed = other_keys;
    if (field["level"]) {
        std::vector<ColumnRule> rules;
        for (const auto key : keys) {
            rules.push_back({key, Quantity::number, Range::non_negative, Order::any, false});
        }
        allowed.emplace_back("beyond");
        const auto table = read_uncertain_table(field, {"level", Quantity::length, Range::any, Order::rising},
                                                rules, allowed);
        for (std::size_t i = 0; table && i < keys.size(); ++i) {
            if (!table->columns[i].empty()) {
                tables[i] = loss_table(field, name_of(i), *table, i);
            }
        }
        return tables;
    }
    allowed.insert(allowed.begin(), keys.begin(), keys.end());
    if (!field.has_only(allowed)) {
        return tables;
    }
    for (std::size_t i = 0; i < keys.size(); ++i) {
        if (const Field loss = field[keys[i]]) {
            // An itemised amount may well have an item called "distribution", but that is then a number.
            const bool is_uncertain =
                loss["distribution"].is_scalar() && !parse_number(loss["distribution"].node()->text);
            const Distribution value = is_uncertain ? read_uncertain_value(loss, Range::non_negative)
                                                    : Distribution(read_itemised(loss));
            tables[i].emplace(name_of(i), std::vector<double>{}, std::vector{value});
        }
    }
    return tables;
}

void check_against_failure(const Field& field, const Tables& tables) {
    for (std::size_t i = 0; i < tables.size(); i += 2) {
        const auto& with = tables[i];
        const auto& without = tables[i + 1];
        for (std::size_t row = 0; with && without && row < with->rows().size(); ++row) {
            if (without->rows()[row].mean() > with->rows()[row].mean()) {
                field[loss_keys()[i + 1]].error(fmt::format(
                    "must not be above {}, which is the whole loss with failure", loss_keys()[i]));
            }
        }
    }
}

}  // namespace

Consequences read_consequences(const Field& field, const Field& site) {
    const ErrorWatch watch(field);
    const Names& keys = loss_keys();
    const std::array<Field, 3> blocks{field, field["day"], field["night"]};
    std::array<Tables, 3> tables;
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        tables[block] =
            read_losses(blocks[block], field.path(), block == 0 ? Names{"day", "night"} : Names{});
        check_against_failure(blocks[block], tables[block]);
    }
    Consequences consequences;
    for (std::size_t i = 0; i < keys.size() && watch.clean(); ++i) {
        auto& periods =
            (i % 2 == 0 ? consequences.with_failure : consequences.without_failure)[i / 2].periods;
        for (const Tables& block : tables) {
            if (const auto& table = block[i]) {
                periods.push_back(*table);
            }
        }
        if (periods.size() != (tables[0][i] ? 1 : 2) && !periods.empty()) {
            field.error(
                fmt::format("must give {} either once for all hours, or under both day and night", keys[i]));
        }
    }
    // Failure modes may bring their own losses.
    for (std::size_t measure = 0; measure < measure_names.size() && !site["failure_modes"]; ++measure) {
        if (consequences.without_failure[measure].is_given() &&
            !consequences.with_failure[measure].is_given()) {
            field.required(measure_names[measure]);
        }
    }
    if (consequences.has_night()) {
        consequences.day_weight = site.required("day_weight").number(Quantity::number, Range::fraction);
    }
    return consequences;
}

}  // namespace freeboard::inline sites
