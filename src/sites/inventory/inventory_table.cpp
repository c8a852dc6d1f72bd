#include "sites/inventory/inventory_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "core/memory.hpp"
#include "core/stop.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/summary_rows.hpp"
#include "input/yaml/read_table.hpp"
#include "sites/inventory/column_checks.hpp"
#include "sites/inventory/dam_traits.hpp"
#include "sites/inventory/inventory_columns.hpp"
#include "sites/inventory/us_states.hpp"

namespace freeboard::inline sites {
namespace {

Names attribute_names() {
    Names names;
    for (const Attribute& attribute : attributes()) {
        names.push_back(attribute.key);
    }
    return names;
}

constexpr Key attribute_headers[]{each_of(attribute_names, "The header of its column", takes::text)};
constexpr Key attribute_units[]{each_of(attribute_names, "The unit of its column", takes::unit)};
constexpr Key filter_range_keys[]{{"min", "The least to keep", takes::number()},
                                  {"max", "The most to keep", takes::number()}};
constexpr Key filter_value_forms[]{{"", "", takes::text}, {"", "", takes::flag}};
constexpr Key filter_forms[]{{"", "", takes::block(filter_range_keys)},
                             {"", "", takes::several(takes::either(filter_value_forms))}};
constexpr Key inventory_file_keys[]{
    {"file", "Has a row for each dam", takes::file, Need::required},
    keys_of(table_options),
    inventory_format_key,
    {"columns", "Each attribute's header", takes::block(attribute_headers)},
    {"units", "Each attribute's unit", takes::block(attribute_units)},
    {"filter", "Values or a range to keep, by attribute or header",
     takes::named(takes::either(filter_forms))},
};

class Inventory {
public:
    Inventory(const Field& field, const TextTable& table) : field_(field), table_(table) {
        const bool nid = is_national_layout(field);
        for (const Attribute& attribute : attributes()) {
            find_columns(attribute, nid);
        }
        field["columns"].has_only(attribute_headers);
        field["units"].has_only(attribute_units);
        region_ = named_column(field["region_column"]);
        if (sources_["id"].empty() && !field["columns"]["id"]) {
            field["file"].error(
                nid ? "is not an export of the National Inventory of Dams: it has no column for the id"
                    : "needs columns.id");
            return;
        }
        const Logging unlogged(field.context().files, nullptr);
        std::vector<std::size_t> others(region_ ? 1 : 0, region_.value_or(0));
        for (const auto key : field["filter"].own_keys()) {
            if (const auto column = sources_.contains(key) ? std::nullopt : table.find_column(key)) {
                others.push_back(*column);
            }
        }
        check_columns(field, table, sources_, std::move(others));
    }

    /// A filter's key is an attribute or any header. It takes values, or `min` and `max`.
    bool passes(std::size_t row) {
        if (!filters_) {
            read_filters();
        }
        return std::ranges::all_of(*filters_, [&](const Filter& filter) {
            if (!filter.values.empty()) {
                return filter.values.contains(normalised(filter.key, text(filter.source, row)));
            }
            // An unknown number stays in, so that a gap hides no dam.
            const double value = number(filter.source, row, true, nullptr);
            return !(value < filter.min || value > filter.max);
        });
    }

    InventoryRow read(std::size_t row) {
        Consumed cells;
        const Logging logging(field_.context().files, &cells);
        InventoryRow dam{name(sources_["id"], row), table_.rows()[row].line, {name(sources_["name"], row)}};
        dam.identity.state = text(sources_["state"], row);
        dam.region = region_ ? cell(row, *region_) : "";
        dam.reservoir_id = text(sources_["reservoir_id"], row);
        dam.agency = text(sources_["agency"], row);
        dam.is_total = is_summary(row, dam);
        dam.is_note = std::ranges::count(table_.rows()[row].cells, "") + 1 >= std::ssize(table_.header()) &&
                      (dam.id.empty() || dam.id.find(' ') != std::string::npos);
        dam.traits = traits_of({dam.identity.name, text(sources_["purpose"], row),
                                text(sources_["dam_type"], row), text(sources_["spillway_type"], row),
                                text(sources_["river"], row), text(sources_["structure_id"], row)});
        read_numbers(row, dam);
        const std::string hazard = text(sources_["hazard"], row);
        dam.identity.hazard = parse_hazard(hazard).value_or(Hazard::undetermined);
        if (!parse_hazard(hazard)) {
            dam.warnings.push_back({Severity::warning, codes.input_assumed,
                                    fmt::format("its hazard class \"{}\" is taken as undetermined", hazard)});
        }
        read_place(row, dam);
        cells.add(dam.is_note ? 1 : 0);
        dam.consumed = cells.digest();
        return dam;
    }

private:
    struct Filter {
        std::string key;
        SourceColumns source;
        std::set<std::string> values;
        double min;
        double max;
    };

    /// A dam may be named Max, but then it has an id or a place.
    bool is_summary(std::size_t row, const InventoryRow& dam) {
        const std::string_view label = first_filled(table_.rows()[row]);
        // A spreadsheet's row of totals may count the ids.
        const bool has_no_id = dam.id.empty() || dam.id == label ||
                               (is_digits(dam.id) && has_word(label, {"total", "totals", "sum"}));
        const bool is_anonymous = dam.id.empty() && text(sources_["latitude"], row).empty() &&
                                  text(sources_["hazard"], row).empty();
        const bool is_bare_last_row =
            row > 0 && row + 1 == table_.rows().size() && dam.identity.name.empty() && is_cell_number(label);
        const bool is_one = (has_no_id && is_summary_label(label)) ||
                            (is_anonymous && (has_summary_word(label) || is_bare_last_row));
        return logged(is_one ? 1.0 : 0.0) > 0;
    }

    void read_numbers(std::size_t row, InventoryRow& dam) {
        for (const Attribute& attribute : attributes()) {
            if (attribute.number == nullptr) {
                continue;
            }
            std::string unreadable;
            double& value = dam.numbers.*attribute.number;
            value = number(sources_[attribute.key], row, attribute.quantity != Quantity::number, &unreadable);
            if (attribute.number == &InventoryNumbers::year_completed) {
                value = year_in(text(sources_[attribute.key], row));
            } else if (!unreadable.empty() || value < 0) {
                dam.unreadable.push_back(attribute.key);
                value = missing;
            }
        }
        dam.traits.zero_normal_storage = number(sources_["normal_storage"], row, false, nullptr) == 0;
        dam.area_in_square_miles =
            std::ranges::count(sources_["drainage_area"], square_mile_, &SourceColumn::unit) > 0;
    }

    void read_place(std::size_t row, InventoryRow& dam) {
        const auto degrees = [&](const char* key, char positive, char negative) {
            const double plain = number(sources_[key], row, false, nullptr);
            return std::isnan(plain)
                       ? parse_degrees(text(sources_[key], row), positive, negative).value_or(missing)
                       : plain;
        };
        const double latitude = degrees("latitude", 'n', 's');
        const double longitude = degrees("longitude", 'e', 'w');
        const bool is_origin = latitude == 0 && longitude == 0;
        if (std::abs(latitude) <= 90 && std::abs(longitude) <= 180 && !is_origin) {
            dam.identity.latitude = latitude;
            dam.identity.longitude = longitude;
            return;
        }
        const std::string north = text(sources_["latitude"], row);
        const std::string east = text(sources_["longitude"], row);
        if (!is_origin && !(says_nothing(north) && says_nothing(east))) {
            dam.warnings.push_back(
                {Severity::warning, codes.input_assumed,
                 fmt::format("its place is taken as unknown, because the latitude \"{}\" and the longitude "
                             "\"{}\" are not both degrees such as 46.5, -119.5 or 119.5W",
                             north, east)});
        }
    }

    std::optional<std::size_t> named_column(const Field& header) const {
        try {
            if (const std::string name = header.text(); lower_case(name).find("owner") != std::string::npos &&
                                                        lower_case(name).find("type") == std::string::npos) {
                header.error("names a column of owners, which are never stored");
            } else if (!name.empty()) {
                return table_.column(name);
            }
        } catch (const InputError& failure) {
            header.report(failure);
        }
        return std::nullopt;
    }

    void find_columns(const Attribute& attribute, bool nid) {
        SourceColumns& source = sources_[attribute.key];
        const Field header = field_["columns"][attribute.key];
        const Field unit = field_["units"][attribute.key];
        std::vector<std::size_t> columns;
        std::optional<double> usual;
        if (const auto column = header.is_word("none") ? std::nullopt : named_column(header)) {
            columns = {*column};
            if (!needs_explicit_unit(attribute.quantity)) {
                usual = default_unit(attribute.quantity, field_.context().units).size;
            }
        } else if (nid && !header) {
            columns = national_columns(attribute, table_);
            usual = find_unit(attribute.quantity, attribute.nid_unit).value_or(Unit{}).size;
        }
        if (columns.empty()) {
            unit.unit(attribute.quantity);
        }
        for (const std::size_t column : columns) {
            const auto agreed = agreed_unit(unit, attribute.quantity,
                                            stated_unit(table_, column, attribute.quantity), table_.path());
            if (!agreed && !usual) {
                header.error(
                    fmt::format("needs a unit in inventory.units: {}", join(unit_names(attribute.quantity))));
            }
            // Editing a header must renew the results that rest on it.
            source.push_back({column, logged(agreed.value_or(usual.value_or(1)))});
            note_column(
                field_.context().files, table_, column,
                fmt::format("{}{}", attribute.key, source.size() > 1 ? " where a row has no other" : ""),
                unit_words(attribute.quantity, source.back().unit));
        }
    }

    static std::string normalised(const std::string& key, const std::string& value) {
        if (key == "state") {
            return state_key(value);
        }
        const auto hazard = key == "hazard" ? parse_hazard(value) : std::nullopt;
        return hazard ? std::string(name_of(*hazard)) : lower_case(plain_cell(value));
    }

    void read_filters() {
        filters_.emplace();
        for (const auto key : field_["filter"].own_keys()) {
            const Field field = field_["filter"][key];
            const auto known = std::ranges::find(attributes(), key, &Attribute::key);
            Filter filter{std::string(key),
                          known != attributes().end() ? sources_[key] : SourceColumns{},
                          {},
                          -infinity,
                          infinity};
            if (const auto column = known == attributes().end() ? table_.find_column(key) : std::nullopt) {
                filter.source = {{*column}};
            }
            if (filter.source.empty()) {
                field.error("is not a column of the inventory");
            } else if (field.is_map() && field.has_only(filter_range_keys)) {
                const Quantity quantity = known != attributes().end() ? known->quantity : Quantity::number;
                filter.min = field["min"].optional_number(quantity).value_or(-infinity);
                filter.max = field["max"].optional_number(quantity).value_or(infinity);
            } else {
                add_values(field, filter);
            }
            filters_->push_back(std::move(filter));
        }
    }

    /// A value that no row has is most likely misspelt, and would drop dams without a word.
    void add_values(const Field& field, Filter& filter) const {
        std::set<std::string> present;
        for (std::size_t row = 0; row < table_.rows().size(); ++row) {
            present.insert(normalised(filter.key, text(filter.source, row)));
        }
        for (const Field& item : field.items()) {
            const std::string value = *filter.values.insert(normalised(filter.key, item.text())).first;
            if (!present.contains(value)) {
                const std::string message = fmt::format("is \"{}\", which no row has", item.text());
                if (field.items().size() == 1) {
                    item.error(message + ", so the filter leaves no dams");
                } else {
                    item.warn(codes.input_unmatched, message);
                }
            }
        }
    }

    template <class Value>
    Value logged(Value value) const {
        if (Consumed* log = field_.context().files.log()) {
            log->add(value);
        }
        return value;
    }

    /// A row's values are taken through these four alone, which log them for its fingerprint.
    std::string cell(std::size_t row, std::size_t column) const {
        return logged(table_.rows()[row].cells[column]);
    }

    std::string text(const SourceColumns& source, std::size_t row) const {
        for (const auto& [column, unit] : source) {
            if (std::string written = cell(row, column); !written.empty()) {
                return written;
            }
        }
        return logged(std::string());
    }

    /// As text, but with its digits as they are written.
    std::string name(const SourceColumns& source, std::size_t row) const {
        const auto& cells = table_.rows()[row];
        const auto column = std::ranges::find_if(
            source, [&](const SourceColumn& each) { return !cells.cells[each.index].empty(); });
        return logged(column == source.end() ? std::string() : cells.as_written(column->index));
    }

    double number(const SourceColumns& source, std::size_t row, bool zero_is_unknown,
                  std::string* unreadable) const {
        for (const auto& [column, unit] : source) {
            const auto value = table_.number(row, column);
            if (value && !(zero_is_unknown && *value == 0)) {
                return logged(*value * unit);
            }
            if (!value && unreadable != nullptr && !says_nothing(cell(row, column))) {
                *unreadable = cell(row, column);
            }
        }
        return logged(missing);
    }

    const double square_mile_ = find_unit(Quantity::area, "mi2").value().size;
    const Field& field_;
    const TextTable& table_;
    std::map<std::string_view, SourceColumns> sources_;
    std::optional<std::size_t> region_;
    std::optional<std::vector<Filter>> filters_;
};

}  // namespace

constexpr Key inventory_table_keys = keys_of(inventory_file_keys);

InventoryRows read_inventory_rows(const Field& inventory) {
    const Field file = inventory.required("file");
    const ErrorWatch watch(inventory);
    InventoryRows dams;
    try {
        if (const std::string path = file.file_path(); !path.empty()) {
            TextTable table = load_by_rows(inventory, path);
            Inventory reader(inventory, table);
            // A filter decides which rows there are, and nothing about them.
            const Logging unlogged(inventory.context().files, nullptr);
            for (std::size_t row = 0; row < table.rows().size() && watch.clean(); ++row) {
                throw_if_stopped();
                dams.push_back(reader.read(row));
                dams.back().passes_filter = reader.passes(row);
                // The cells take as much memory as the dams, so a large inventory is never held as both.
                if ((row + 1) % rows_freed_together == 0) {
                    table.release(row + 1 - rows_freed_together, rows_freed_together);
                    return_free_memory();
                }
            }
        }
    } catch (const NoNumbersError&) {
        file.report(
            InputError(file.file_path(), 0, "is not an export of an inventory: it holds no table of dams"));
    } catch (const InputError& failure) {
        file.report(failure);
    }
    if (std::ranges::none_of(dams, &InventoryRow::passes_filter) && watch.clean() && file) {
        inventory["filter"].error("leaves no dams");
    }
    if (const auto kept = std::ranges::count_if(dams, &InventoryRow::passes_filter);
        inventory["filter"] && file) {
        inventory.context().files.note(file.file_path(),
                                       fmt::format("The filter keeps {} of the rows", kept));
    }
    std::unordered_map<std::string, int> uses(dams.size());
    for (InventoryRow& dam : dams) {
        throw_if_stopped();
        std::ranges::replace_if(
            dam.id, [](char letter) { return letter == '\r' || letter == '\n'; }, ' ');
        dam.id = dam.id.empty() ? fmt::format("line {}", dam.line) : dam.id;
        // Rows that are left out take no id from those that are kept.
        const std::string written = dam.id;
        for (int use = dam.passes_filter ? ++uses[dam.id] : 1; use > 1; use = ++uses[dam.id]) {
            dam.id += fmt::format(" ({})", use);
        }
        if (dam.id != written) {
            dam.warnings.push_back({Severity::warning, codes.id_repeated,
                                    "it repeats the id of an earlier row, and is told apart by a number"});
        }
    }
    if (!watch.clean()) {
        dams.clear();
    }
    return dams;
}

}  // namespace freeboard::inline sites
