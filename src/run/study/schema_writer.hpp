// Turns declared keys into JSON Schema, draft 7.
#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <string>

#include "input/yaml/key.hpp"

namespace freeboard::inline run {

class SchemaWriter {
public:
    using Json = nlohmann::ordered_json;

    Json schema_of(const Key& key);

    /// Adds a definition, and returns a reference to it. It stands for `key` wherever another is like that.
    Json define(const std::string& name, Json schema, const Key* key = nullptr);

    /// What the schemas so far refer to.
    const Json& definitions() const { return definitions_; }

private:
    Json values(const ValueType& type, const Key* shared = nullptr);
    Json one_value(const ValueType& type, const Key* shared);
    Json block(const ValueType& type, const Key* shared);
    Json forms(Keys alternatives, const Key* shared);
    Json like(const Key& key);

    Json definitions_ = Json::object();
    std::map<const Key*, std::string> names_;
};

}  // namespace freeboard::inline run
