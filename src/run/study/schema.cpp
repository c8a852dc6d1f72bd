#include "run/study/schema.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "analyses/site_kinds.hpp"
#include "run/study/schema_writer.hpp"
#include "run/study/study_file.hpp"

namespace freeboard::inline run {
namespace {

using Json = SchemaWriter::Json;

/// A site's kind may come from the defaults, so it takes the keys of every kind until it names its own.
Json site_schema(SchemaWriter& writer) {
    std::map<std::string, std::vector<Json>> meanings;
    for (const Key& key : expanded(site_keys(""))) {
        std::vector<Json>& known = meanings[std::string(key.name)];
        if (Json schema = writer.schema_of(key); std::ranges::count(known, schema) == 0) {
            known.push_back(std::move(schema));
        }
    }
    Json site{{"type", "object"}, {"additionalProperties", false}};
    for (const auto& [name, known] : meanings) {
        site["properties"][name] = known.size() == 1 ? known.front() : Json{{"anyOf", known}};
    }
    for (const auto kind : site_kind_names()) {
        const std::vector<Key> own = expanded(site_keys(kind));
        Json rule;
        rule["if"]["required"] = Names{"kind"};
        rule["if"]["properties"]["kind"]["enum"] = Names{kind};
        for (const auto& [name, known] : meanings) {
            if (const auto key = std::ranges::find(own, name, &Key::name); key == own.end()) {
                rule["then"]["propertyNames"]["not"]["enum"].push_back(name);
            } else if (known.size() > 1) {
                rule["then"]["properties"][name] = writer.schema_of(*key);
            }
        }
        site["allOf"].push_back(rule);
    }
    return site;
}

}  // namespace

std::string study_schema() {
    SchemaWriter writer;
    const Json site = writer.define("site_keys", site_schema(writer), &site_defaults);
    writer.define("site", {{"required", Names{"id"}}, {"allOf", Json::array({site})}}, &listed_site);

    Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "Freeboard study"}};
    schema.update(writer.schema_of(study_block));
    for (const auto source : Names{"sites", "inventory"}) {
        schema["anyOf"].push_back(Json{{"required", Names{source}}});
    }
    schema["definitions"] = writer.definitions();
    return schema.dump(2) + "\n";
}

}  // namespace freeboard::inline run
