#include "sites/read_correlations.hpp"

#include <set>
#include <stdexcept>

namespace freeboard::inline sites {
namespace {

constexpr Key correlation_keys[]{
    {"between", "Two inputs, by their paths", takes::list(takes::text, 2, 2), Need::required},
    {"coefficient", "Above -1 and below 1", takes::number(Range::correlation), Need::required},
};

}  // namespace

constexpr Key correlations_key{"correlations", "Of the inputs' normal scores",
                               takes::several(takes::block(correlation_keys))};

std::vector<Correlation> read_correlations(const Field& field) {
    std::vector<Correlation> correlations;
    std::set<std::set<std::string>> seen;
    for (const Field& item : field.items()) {
        item.has_only(correlation_keys);
        const auto names = item.required("between").items();
        const Correlation correlation{names.empty() ? "" : names.front().text(),
                                      names.empty() ? "" : names.back().text(),
                                      item.required("coefficient").number(correlation_keys)};
        if (!names.empty() && (names.size() != 2 || correlation.first == correlation.second)) {
            item["between"].error("must name two different inputs");
        } else if (!seen.insert({correlation.first, correlation.second}).second) {
            item["between"].error("repeats an earlier pair");
        }

        correlations.push_back(correlation);
    }
    return correlations;
}

bool check_correlations(const Site& site, RandomInputs inputs) {
    const ErrorWatch watch(site.field);
    Names names;
    for (const std::size_t column : inputs.random_columns()) {
        names.push_back(inputs.all()[column].name);
    }
    for (const Field& item : site.field["correlations"].items()) {
        for (const Field& name : item["between"].items()) {
            name.choice(names);
        }
    }
    try {
        inputs.correlate(site.correlations());
    } catch (const std::invalid_argument&) {
        site.field["correlations"].error("cannot all hold at once");
    }
    return watch.clean();
}

}  // namespace freeboard::inline sites
