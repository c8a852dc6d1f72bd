#include "sites/inventory/fill_rules.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "core/embedded.hpp"
#include "sites/inventory/inventory_columns.hpp"

namespace freeboard::inline sites {

namespace {

struct Rule {
    double constant = 0;
    std::vector<std::pair<double InventoryNumbers::*, double>> size_slopes = {};
    std::vector<std::pair<bool DamTraits::*, double>> trait_slopes = {};
    double sd_log10 = 0;
    double median_error = 0;
};

Rule rule_from(const nlohmann::json& fitted) {
    const std::map<std::string, bool DamTraits::*> traits{{"flood_control", &DamTraits::flood_control},
                                                          {"river_works", &DamTraits::river_works},
                                                          {"concrete", &DamTraits::concrete},
                                                          {"on_river", &DamTraits::on_river}};
    Rule rule{.constant = fitted.at("constant"),
              .sd_log10 = fitted.at("sd"),
              .median_error = fitted.at("median_error")};
    for (const auto& slope : fitted.at("slopes").items()) {
        if (const auto size = std::ranges::find(attributes(), slope.key(), &Attribute::key);
            size != attributes().end()) {
            rule.size_slopes.emplace_back(size->number, slope.value());
        } else {
            rule.trait_slopes.emplace_back(traits.at(slope.key()), slope.value());
        }
    }
    return rule;
}

const std::map<std::string, std::vector<Rule>, std::less<>>& rules() {
    static const auto all = [] {
        std::map<std::string, std::vector<Rule>, std::less<>> by_unknown;
        auto fitted = nlohmann::json::parse(embedded_file("src/sites/inventory/fill_rules.json"));
        fitted.erase("credit");
        for (const auto& entry : fitted.items()) {
            for (const auto& each : entry.value()) {
                by_unknown[entry.key()].push_back(rule_from(each));
            }
        }
        return by_unknown;
    }();
    return all;
}

}  // namespace

Filled fill(std::string_view unknown, const InventoryNumbers& numbers, const DamTraits& traits) {
    const auto found = rules().find(unknown);
    if (found == rules().end()) {
        throw std::logic_error("there is no rule for " + std::string(unknown));
    }
    for (const Rule& rule : found->second) {
        double logarithm = rule.constant;
        for (const auto& [size, slope] : rule.size_slopes) {
            logarithm += slope * std::log10(numbers.*size);
        }
        for (const auto& [trait, slope] : rule.trait_slopes) {
            logarithm += traits.*trait ? slope : 0;
        }
        if (std::isfinite(logarithm)) {
            return {std::pow(10, logarithm), rule.sd_log10, rule.median_error};
        }
    }
    return {};
}

}  // namespace freeboard::inline sites
