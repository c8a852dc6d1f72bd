#include "run/study/schema.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analyses/analysis_kind.hpp"
#include "analyses/site_kinds.hpp"
#include "core/embedded.hpp"
#include "floods/wind/read_wind.hpp"
#include "floods/yearly/read_flood.hpp"
#include "floods/yearly/read_frequency.hpp"
#include "run/study/schema_writer.hpp"
#include "sites/dam/read_dam.hpp"
#include "sites/dam/read_hydrographs.hpp"
#include "sites/dam/read_initial_level.hpp"
#include "sites/grid.hpp"
#include "sites/levee/read_levee.hpp"
#include "sites/read_correlations.hpp"

namespace freeboard::inline run {

namespace {

using Json = nlohmann::ordered_json;

/// Refuses the keys that belong to other kinds of site.
Json rule_for(std::string_view kind) {
    Names foreign = site_keys("");
    const Names own = site_keys(kind);
    std::erase_if(foreign, [&](std::string_view key) { return std::ranges::count(own, key) > 0; });
    std::ranges::sort(foreign);
    foreign.erase(std::unique(foreign.begin(), foreign.end()), foreign.end());
    Json rule;
    rule["if"]["required"] = Names{"kind"};
    rule["if"]["properties"]["kind"]["enum"] = Names{kind};
    rule["then"]["propertyNames"]["not"]["enum"] = foreign;
    return rule;
}

constexpr Key declared_site_keys[]{
    the_key(grid_key),
    the_key(correlations_key),
    the_key(flood_key),
    the_key(wind_key),
    keys_of(dam_outlet_keys),
    the_key(hydrographs_key),
    keys_of(initial_level_keys),
    keys_of(waterway_keys),
    keys_of(levee_keys),
    {"flow", "The load of levee_reliability, in place of flood", takes::random(Quantity::flow)},
};

void add_declared_keys(Json& schema) {
    SchemaWriter writer;
    writer.definitions = schema["definitions"];
    writer.definitions.erase("grid");
    writer.definitions.erase("distribution");
    std::vector<Key> keys = expanded(declared_site_keys);
    for (const AnalysisKind& kind : analysis_kinds()) {
        if (kind.declared_key != nullptr) {
            keys.push_back(*kind.declared_key);
        }
    }
    for (const Key& key : keys) {
        schema["site_keys"][std::string(key.name)] = writer.schema_of(key);
    }
    // The files refer to these.
    writer.schema_of(the_key(yearly_maximum));
    writer.schema_of(the_key(pool_routing));
    schema["definitions"] = writer.definitions;
}

}  // namespace

std::string study_schema() {
    const std::string whole_study = "src/run/study/schema.json";
    Json schema = Json::parse(embedded_file(whole_study));
    for (const std::string& name : embedded_names()) {
        if (name.ends_with("/schema.json") && name != whole_study) {
            schema.merge_patch(Json::parse(embedded_file(name)));
        }
    }
    for (const AnalysisKind& kind : analysis_kinds()) {
        if (!kind.schema_part.empty()) {
            schema.merge_patch(Json::parse(kind.schema_part));
        }
        schema["definitions"]["analysis"]["enum"].push_back(kind.name);
        if (kind.screen != nullptr && !kind.always_runs) {
            schema["definitions"]["screening_analysis"]["enum"].push_back(kind.name);
        }
    }
    add_declared_keys(schema);
    Json site{{"type", "object"}, {"additionalProperties", false}, {"properties", schema["site_keys"]}};
    for (const auto kind : site_kind_names()) {
        site["allOf"].push_back(rule_for(kind));
    }
    schema.erase("site_keys");
    schema["definitions"]["site"] = site;
    return schema.dump(2) + "\n";
}

}  // namespace freeboard::inline run
