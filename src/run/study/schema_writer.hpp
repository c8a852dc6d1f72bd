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

    /// What the schemas so far refer to.
    Json definitions = Json::object();
    /// The name in `definitions` of each key that others are like.
    std::map<const Key*, std::string> defined;

private:
    Json values(const ValueType& type, const Key* shared = nullptr);
    Json one_value(const ValueType& type, const Key* shared);
    Json block(const ValueType& type, const Key* shared);
    Json forms(Keys alternatives, const Key* shared);
    Json like(const Key& key);
    Json define(const std::string& name, Json schema);
};

}  // namespace freeboard::inline run
