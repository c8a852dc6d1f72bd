#include "sites/failure/read_uncertain_table.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <deque>

#include "input/yaml/read_random.hpp"
#include "math/stats/families.hpp"

namespace freeboard::inline sites {

namespace {

constexpr Key parameter_column_keys[]{
    {"distribution", "The family of every row", takes::family(), Need::required},
    each_of(all_parameter_names, "This parameter in each row", takes::column()),
};
constexpr Key uncertain_column_forms[]{
    {"", "", takes::block(parameter_column_keys)},
    {"", "", takes::list(takes::random(), 1)},
    {"", "", takes::column()},
};

/// Why a law has values outside its range; empty if it has none to speak of.
std::string fault_in(const Distribution& law, Range range) {
    constexpr double notable_chance = 1e-6;
    const double below = law.cdf(-1e-300);
    if (range == Range::fraction && below + law.exceedance(1) > notable_chance) {
        return "must lie from 0 to 1, but its distribution does not; give it a min and a max";
    }
    if (below > notable_chance) {
        return "cannot be negative, but its distribution can; give it a min";
    }
    return std::isfinite(law.mean()) ? "" : "has a distribution with no finite mean";
}

bool has_distributions(const Field& column) {
    return column.is_list() && std::ranges::any_of(column.node()->items, [](const NodePointer& item) {
               return item->kind == Node::Kind::map;
           });
}

/// A distribution whose parameters are columns of the table.
struct ParameterColumns {
    std::string family;
    Names parameters;
    /// Of its first parameter, among the plain columns.
    std::size_t place = 0;
};

/// The table without its uncertain columns, and with their parameters as columns of their own.
class PlainTable {
public:
    PlainTable(const Field& table, const Key& axis)
        : node_(std::make_shared<Node>(*table.node())), rules_{axis} {}

    std::size_t add(std::string_view name, Range range, Need need) {
        rules_.push_back({name, "", takes::column(Quantity::number, range), need});
        return rules_.size() - 1;
    }

    void remove(std::string_view key) {
        std::erase_if(node_->entries, [=](const Node::Entry& entry) { return entry.key == key; });
    }

    ParameterColumns add_parameters(std::string_view key, const Field& column) {
        remove(key);
        ParameterColumns added{
            column.required("distribution").choice(parameter_column_keys), {}, rules_.size()};
        Names keys = added.family.empty() ? Names{} : parameter_names(added.family);
        keys.insert(keys.end(), {"min", "max"});
        for (const auto name : keys) {
            if (column[name] && std::ranges::count(added.parameters, name) == 0) {
                added.parameters.push_back(name);
                node_->entries.push_back({keys_.emplace_back(fmt::format("{}.{}", key, name)),
                                          column.node()->line, column[name].node()});
                add(keys_.back(), Range::any, Need::required);
            }
        }
        keys.emplace_back("distribution");
        if (!added.family.empty()) {
            column.has_only(keys);
        }
        return added;
    }

    std::optional<std::vector<std::vector<double>>> read(const Field& table, Keys other_keys) const {
        const Key keys[]{keys_of(rules_), keys_of(other_keys)};
        return read_table(Field(node_, table.path(), table.context()), keys, 2);
    }

private:
    std::shared_ptr<Node> node_;
    std::vector<Key> rules_;
    /// The rules refer to these.
    std::deque<std::string> keys_;
};

std::vector<Distribution> rows_from_parameters(const Field& column, const ParameterColumns& given,
                                               const std::vector<std::vector<double>>& plain, Range range) {
    const bool has_own_bounds = std::ranges::count(parameter_names(given.family), "min") > 0;
    std::vector<Distribution> rows;
    for (std::size_t row = 0; row < plain.front().size(); ++row) {
        Parameters parameters;
        Parameters bounds{{"min", -infinity}, {"max", infinity}};
        for (std::size_t i = 0; i < given.parameters.size(); ++i) {
            const std::string name(given.parameters[i]);
            (!has_own_bounds && bounds.contains(name) ? bounds : parameters)[name] =
                plain[given.place + i][row];
        }
        try {
            rows.push_back(
                make_distribution(given.family, parameters).truncated(bounds["min"], bounds["max"]));
        } catch (const std::invalid_argument& failure) {
            column.error(fmt::format("is not a valid distribution in row {}: {}", row + 1, failure.what()));
            return {};
        }
        if (const std::string fault = fault_in(rows.back(), range); !fault.empty()) {
            column.error(fmt::format("in row {} {}", row + 1, fault));
            return {};
        }
    }
    return rows;
}

}  // namespace

constexpr Key uncertain_column_key{
    "uncertain_column",
    "A column, a list with distributions in it, or a distribution whose parameters are columns",
    takes::either(uncertain_column_forms)};

Distribution read_uncertain_value(const Field& field, Range range) {
    const auto input = read_random_input(field, Quantity::number, field.is_map() ? Range::any : range);
    if (!input) {
        return Distribution(0.0);
    }
    if (const std::string fault = field.is_map() ? fault_in(input->distribution(), range) : "";
        !fault.empty()) {
        field.error(fault);
        return Distribution(0.0);
    }
    return input->distribution();
}

std::optional<UncertainColumns> read_uncertain_table(const Field& table, Keys keys) {
    if (!table.is_map()) {
        table.has_only(keys);
        return std::nullopt;
    }
    const std::vector<Key> all = expanded(keys);
    const Key& axis = all.front();
    std::vector<Key> values;
    std::vector<Key> more_keys;
    for (const Key& key : Keys(all).subspan(1)) {
        (key.type.other == &uncertain_column_key ? values : more_keys).push_back(key);
    }
    const ErrorWatch watch(table);
    PlainTable plain(table, axis);
    std::vector<ParameterColumns> places(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Field column = table[values[i].name];
        if (column.is_map()) {
            places[i] = plain.add_parameters(values[i].name, column);
        } else if (has_distributions(column)) {
            more_keys.push_back(values[i]);
        } else {
            places[i].place = plain.add(values[i].name, values[i].type.range, values[i].need);
        }
    }
    const auto columns = plain.read(table, more_keys);
    if (!columns || !watch.clean()) {
        return std::nullopt;
    }
    UncertainColumns result{columns->front(), std::vector<std::vector<Distribution>>(values.size())};
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Field column = table[values[i].name];
        std::vector<Distribution>& rows = result.columns[i];
        if (column.is_map()) {
            rows = rows_from_parameters(column, places[i], *columns, values[i].type.range);
        } else if (has_distributions(column)) {
            for (const Field& item : column.items()) {
                rows.push_back(read_uncertain_value(item, values[i].type.range));
            }
            if (rows.size() != result.loads.size()) {
                column.error(fmt::format("has {}, but {} has {}", counted(rows.size(), "value"), axis.name,
                                         result.loads.size()));
            }
        } else {
            for (const double value : (*columns)[places[i].place]) {
                rows.emplace_back(value);
            }
        }
    }
    return watch.clean() ? std::optional(result) : std::nullopt;
}

}  // namespace freeboard::inline sites
