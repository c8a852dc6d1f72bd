#include "run/study/schema_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "input/yaml/read_random.hpp"
#include "input/yaml/read_table.hpp"
#include "math/stats/families.hpp"

namespace freeboard::inline run {
namespace {

using Schema = SchemaWriter::Json;
using TypeKind = ValueType::Kind;

/// YAML readers take 1e-3, and any number with its unit, for text.
constexpr const char* starts_with_number = R"(^\s*[-+]?\.?[0-9])";

/// The name of a range's definition, and the definition.
std::pair<std::string, Schema> numbers_in(Range range) {
    const auto with = [](const char* name, Schema bounds) {
        bounds["type"] = Names{"number", "string"};
        bounds["pattern"] = starts_with_number;
        return std::pair<std::string, Schema>(name, std::move(bounds));
    };
    switch (range) {
        case Range::positive:
            return with("positive", {{"exclusiveMinimum", 0}});
        case Range::non_negative:
            return with("non_negative", {{"minimum", 0}});
        case Range::fraction:
            return with("fraction", {{"minimum", 0}, {"maximum", 1}});
        case Range::open_fraction:
            return with("open_fraction", {{"exclusiveMinimum", 0}, {"exclusiveMaximum", 1}});
        case Range::above_one:
            return with("above_one", {{"exclusiveMinimum", 1}});
        case Range::correlation:
            return with("correlation", {{"exclusiveMinimum", -1}, {"exclusiveMaximum", 1}});
        default:
            return with("number", Schema::object());
    }
}

Schema whole_numbers_in(const ValueType& type) {
    Schema schema{
        {"type", Names{"integer", "string"}}, {"pattern", starts_with_number}, {"minimum", type.least}};
    if (type.most != UINT64_MAX) {
        schema["maximum"] = type.most;
    }
    return schema;
}

Names usual_unit_names() {
    Names names;
    for (const Quantity quantity : {Quantity::length, Quantity::distance, Quantity::rain, Quantity::area,
                                    Quantity::volume, Quantity::flow, Quantity::speed, Quantity::time}) {
        for (const auto name : unit_names(quantity)) {
            if (std::ranges::count(names, name) == 0) {
                names.push_back(name);
            }
        }
    }
    return names;
}

Schema own_parameters(bool may_truncate) {
    std::map<Names, Names> families_refusing;
    for (const auto family : family_names()) {
        Names foreign = all_parameter_names();
        const Names own = parameter_names(family);
        std::erase_if(foreign, [&](std::string_view name) {
            return std::ranges::count(own, name) > 0 || (may_truncate && (name == "min" || name == "max"));
        });
        families_refusing[foreign].push_back(family);
    }
    Schema schema;
    for (const auto& [foreign, families] : families_refusing) {
        Schema rule;
        rule["if"]["required"] = Names{"distribution"};
        rule["if"]["properties"]["distribution"]["enum"] = families;
        rule["then"]["propertyNames"]["not"]["enum"] = foreign;
        schema["allOf"].push_back(rule);
    }
    return schema;
}

bool is_block_of_keys(const ValueType& type) {
    if (type.many != ValueType::Many::one) {
        return type.many == ValueType::Many::named;
    }
    return type.kind == TypeKind::like ? is_block_of_keys(type.other->type)
                                       : type.kind == TypeKind::block || type.kind == TypeKind::table;
}

bool may_be_column(const ValueType& type) {
    if (type.many != ValueType::Many::one) {
        return false;
    }
    const ValueType& own = resolved(type);
    return own.kind == TypeKind::column ||
           (own.kind == TypeKind::either &&
            std::ranges::any_of(keys_in(own), [](const Key& form) { return may_be_column(form.type); }));
}

/// A form is picked by its key, which must be a block or one of some words if the form declares it so.
Schema picks(const Key& form) {
    Schema test{{"type", "object"}};
    const std::vector<Key> keys = expanded(keys_in(form.type));
    for (const auto path : form.name.empty() ? Names{} : split(form.name, ' ')) {
        const Names steps = split(path, '.');
        const std::string name(steps.front());
        test["required"].push_back(name);
        const auto key = std::ranges::find(keys, steps.front(), &Key::name);
        const ValueType type = key == keys.end() ? takes::text : resolved(key->type);
        if (type.kind == TypeKind::word || type.kind == TypeKind::family) {
            test["properties"][name]["enum"] = words_of(type);
        } else if (is_block_of_keys(type)) {
            test["properties"][name]["type"] = "object";
        }
        if (steps.size() > 1) {
            test["properties"][name]["required"] = Names{steps.back()};
        }
    }
    return test;
}

Schema described(std::string_view description, const Schema& schema) {
    Schema result = description.empty() ? Schema::object() : Schema{{"description", description}};
    result.update(schema);
    return result;
}

}  // namespace

Schema SchemaWriter::schema_of(const Key& key) {
    return described(key.description, values(key.type));
}

Schema SchemaWriter::define(const std::string& name, Schema schema, const Key* key) {
    definitions_[name] = std::move(schema);
    if (key != nullptr) {
        names_[key] = name;
    }
    return {{"$ref", "#/definitions/" + name}};
}

Schema SchemaWriter::like(const Key& key) {
    if (!names_.contains(&key)) {
        std::string name(key.name);
        for (int twin = 2; definitions_.contains(name); ++twin) {
            name = fmt::format("{}_{}", key.name, twin);
        }
        // A key may hold its own like, so it is named before it is written.
        define(name, true, &key);
        define(name, schema_of(key));
    }
    return {{"$ref", "#/definitions/" + names_[&key]}};
}

Schema SchemaWriter::values(const ValueType& type, const Key* shared) {
    Schema one = one_value(type, shared);
    switch (type.many) {
        case ValueType::Many::one_or_list:
            return {{"if", {{"type", "array"}}}, {"then", {{"minItems", 1}, {"items", one}}}, {"else", one}};
        case ValueType::Many::list: {
            Schema list{{"type", "array"}, {"items", one}, {"minItems", type.least}};
            if (type.most != UINT64_MAX) {
                list["maxItems"] = type.most;
            }
            return list;
        }
        case ValueType::Many::named:
            return {{"type", "object"}, {"additionalProperties", one}};
        default:
            return one;
    }
}

Schema SchemaWriter::one_value(const ValueType& type, const Key* shared) {
    switch (type.kind) {
        case TypeKind::text:
            return type.words.empty()
                       ? define("text", {{"type", Names{"string", "number"}}, {"minLength", 1}})
                       : Schema{{"type", "string"}, {"pattern", type.words}};
        case TypeKind::file:
            return define("file", {{"type", "string"}, {"minLength", 1}});
        case TypeKind::unit:
            return define("unit", {{"type", "string"}, {"examples", usual_unit_names()}});
        case TypeKind::flag:
            return define("flag", {{"type", Names{"boolean", "string"}},
                                   {"pattern", "^([Tt]rue|TRUE|[Ff]alse|FALSE|[Yy]es|YES|[Nn]o|NO)$"}});
        case TypeKind::word:
            return {{"enum", words_of(type)}};
        case TypeKind::family:
            return define("family", {{"enum", words_of(type)}});
        case TypeKind::number: {
            if (needs_explicit_unit(type.quantity)) {
                return define("with_unit", {{"type", "string"}, {"pattern", R"(^\s*\+?\.?[0-9].*[A-Za-z])"}});
            }
            auto [name, schema] = numbers_in(type.range);
            return define(name, std::move(schema));
        }
        case TypeKind::whole_number:
            return whole_numbers_in(type);
        case TypeKind::degrees:
            return {{"type", Names{"number", "string"}},
                    {"pattern", fmt::format(R"(^\s*[-+{}]? ?\.?[0-9])", type.words)},
                    {"minimum", -static_cast<int>(type.most)},
                    {"maximum", type.most}};
        case TypeKind::random:
            return define("random", {{"if", {{"type", "object"}}},
                                     {"then", like(distribution_block)},
                                     {"else", values(takes::number())}});
        case TypeKind::column:
            return define("column", {{"if", {{"type", "array"}}},
                                     {"then", values(takes::list(takes::number(), 1))},
                                     {"else", values(takes::text)}});
        case TypeKind::either:
            return forms(keys_in(type), type.other);
        case TypeKind::like:
            return like(*type.other);
        default:
            return block(type, shared);
    }
}

Schema SchemaWriter::block(const ValueType& type, const Key* shared) {
    std::vector<Key> keys = expanded(keys_in(type));
    if (shared != nullptr) {
        keys.push_back(*shared);
    }
    std::vector<Key> units;
    if (type.kind == TypeKind::table) {
        for (const Key& key : keys) {
            if (may_be_column(key.type)) {
                units.push_back({key.name, "", takes::unit});
            }
        }
        std::ranges::copy(expanded(keys_in(table_file.type)), std::back_inserter(keys));
        keys.push_back({"units", "Each column's unit, if not the study's", takes::block(units)});
    }
    Schema schema{{"type", "object"}, {"additionalProperties", false}};
    for (const Key& key : keys) {
        schema["properties"][std::string(key.name)] = schema_of(key);
        if (key.need == Need::required) {
            schema["required"].push_back(key.name);
        }
        if (key.type.kind == TypeKind::family) {
            schema["allOf"].push_back(define(key.type.may_truncate ? "own_parameters" : "only_own_parameters",
                                             own_parameters(key.type.may_truncate)));
        }
    }
    return schema;
}

Schema SchemaWriter::forms(Keys alternatives, const Key* shared) {
    const Key& form = alternatives.front();
    Schema first = described(form.description, values(form.type, shared));
    if (alternatives.size() == 1) {
        return first;
    }
    const Schema rest = forms(alternatives.subspan(1), shared);
    if (form.name.empty() && !is_block_of_keys(form.type)) {
        return {{"anyOf", Schema::array({first, rest})}};
    }
    return {{"if", picks(form)}, {"then", first}, {"else", rest}};
}

}  // namespace freeboard::inline run
