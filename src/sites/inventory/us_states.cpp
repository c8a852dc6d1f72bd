#include "sites/inventory/us_states.hpp"

#include <map>

#include "core/text.hpp"

namespace freeboard::inline sites {

std::string state_key(std::string_view state) {
    static const std::map<std::string, std::string_view> codes{
        {"alabama", "al"},        {"alaska", "ak"},         {"arizona", "az"},
        {"arkansas", "ar"},       {"california", "ca"},     {"colorado", "co"},
        {"connecticut", "ct"},    {"delaware", "de"},       {"district of columbia", "dc"},
        {"florida", "fl"},        {"georgia", "ga"},        {"guam", "gu"},
        {"hawaii", "hi"},         {"idaho", "id"},          {"illinois", "il"},
        {"indiana", "in"},        {"iowa", "ia"},           {"kansas", "ks"},
        {"kentucky", "ky"},       {"louisiana", "la"},      {"maine", "me"},
        {"maryland", "md"},       {"massachusetts", "ma"},  {"michigan", "mi"},
        {"minnesota", "mn"},      {"mississippi", "ms"},    {"missouri", "mo"},
        {"montana", "mt"},        {"nebraska", "ne"},       {"nevada", "nv"},
        {"new hampshire", "nh"},  {"new jersey", "nj"},     {"new mexico", "nm"},
        {"new york", "ny"},       {"north carolina", "nc"}, {"north dakota", "nd"},
        {"ohio", "oh"},           {"oklahoma", "ok"},       {"oregon", "or"},
        {"pennsylvania", "pa"},   {"puerto rico", "pr"},    {"rhode island", "ri"},
        {"south carolina", "sc"}, {"south dakota", "sd"},   {"tennessee", "tn"},
        {"texas", "tx"},          {"utah", "ut"},           {"vermont", "vt"},
        {"virgin islands", "vi"}, {"virginia", "va"},       {"washington", "wa"},
        {"west virginia", "wv"},  {"wisconsin", "wi"},      {"wyoming", "wy"}};
    const std::string name = lower_case(trim(state));
    const auto found = codes.find(name);
    return found == codes.end() ? name : std::string(found->second);
}

}  // namespace freeboard::inline sites
