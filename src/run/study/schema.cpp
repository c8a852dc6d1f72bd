#include "run/study/schema.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analyses/analysis_kind.hpp"
#include "analyses/site_kinds.hpp"
#include "core/embedded.hpp"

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
    Json site{{"type", "object"}, {"additionalProperties", false}, {"properties", schema["site_keys"]}};
    for (const auto kind : site_kind_names()) {
        site["allOf"].push_back(rule_for(kind));
    }
    schema.erase("site_keys");
    schema["definitions"]["site"] = site;
    return schema.dump(2) + "\n";
}

}  // namespace freeboard::inline run
