#include "sites/screening/inventory_floods.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "input/tables/cell_number.hpp"
#include "input/yaml/parameter_unit.hpp"
#include "input/yaml/read_random.hpp"
#include "input/yaml/read_table.hpp"
#include "math/stats/families.hpp"
#include "sites/inventory/inventory_columns.hpp"

namespace freeboard::inline sites {
namespace {

constexpr Key index_flood_keys[]{
    {"coefficient", "The mean yearly peak at unit area", takes::number(Range::positive), Need::required},
    {"exponent", "Of the drainage area", takes::number(Range::positive), Need::required},
    {"area_unit", "Of the drainage area", takes::unit, Need::required},
    {"flow_unit", "By default the study's", takes::unit},
    {"sd_log10", "The error of the index flood", takes::fraction},
    {"min_area", "Below it the error grows", takes::number(Range::positive)},
    {"max_area", "Above it the error grows", takes::number(Range::positive)},
};
constexpr Key region_keys[]{
    {"index_flood", "The mean yearly peak against drainage area", takes::block(index_flood_keys),
     Need::required},
    {"growth", "The yearly peak over its mean", takes::like(distribution_block), Need::required},
};
constexpr Key region_key{"region", "A regional flood model", takes::block(region_keys)};
constexpr Key flood_file_keys[]{
    {"file", "Has a row for each dam", takes::file, Need::required},
    keys_of(table_options),
    {"id", "The header of the dams' ids", takes::text, Need::required},
    {"distribution", "The family of every row", takes::family(false), Need::required},
    {"unit", "Of the parameters", takes::unit},
    {"error_sd_log10", "The error of these floods", takes::fraction},
};
constexpr Key own_flood_keys[]{keys_of(flood_file_keys),
                               each_of(all_parameter_names, "The header of this parameter", takes::text)};
constexpr Key flood_source_keys[]{
    the_key(region_key),
    {"regions", "Regional flood models by name", takes::named(takes::like(region_key))},
    {"region_column", "The header that assigns the regions", takes::text},
    {"floods", "A table of each dam's own flood curve", takes::block(own_flood_keys)},
    {"atlas", "us, or a file from freeboard atlas, for the dams that have no other flood", takes::file},
};

double read_log_sd(const Field& field, Keys keys) {
    if (!field) {
        field.warn(codes.uncertainty_unknown,
                   "is not given, so the bounds leave out the error of these floods");
    }
    return std::numbers::ln10 * field.optional_number(keys).value_or(0);
}

}  // namespace

constexpr Key inventory_flood_keys = keys_of(flood_source_keys);

InventoryFloods::InventoryFloods(const Field& inventory) : region_(read_region(inventory["region"])) {
    if (inventory["atlas"]) {
        atlas_ = read_atlas(inventory["atlas"]);
    } else if (is_national_layout(inventory) && inventory.count_of({"region", "regions", "floods"}) == 0) {
        atlas_ = us_atlas();
    }
    if (inventory.count_of({"regions", "region_column"}) == 1) {
        inventory.required(inventory["regions"] ? "region_column" : "regions");
    }
    for (const auto name : inventory["regions"].own_keys()) {
        if (const auto region = read_region(inventory["regions"][name])) {
            regions_.emplace(lower_case(name), *region);
        }
    }
    read_own_floods(inventory["floods"]);
}

std::optional<InventoryFloods::Region> InventoryFloods::read_region(const Field& field) {
    const ErrorWatch watch(field);
    if (!field.has_only(region_keys)) {
        return std::nullopt;
    }
    const Field index = field.required("index_flood");
    index.has_only(index_flood_keys);
    const double area_unit = index.required("area_unit").unit(Quantity::area);
    const double exponent = index.required("exponent").number(index_flood_keys);
    const auto area = [&](const char* key, double fallback) {
        return area_unit * index[key].optional_number(index_flood_keys).value_or(fallback);
    };
    Region region{index.required("coefficient").number(index_flood_keys) *
                      index["flow_unit"].unit_or_usual(Quantity::flow) / std::pow(area_unit, exponent),
                  exponent,
                  area("min_area", 0),
                  area("max_area", infinity),
                  {}};
    if (const auto growth = read_random_input(field.required("growth"), Quantity::number)) {
        region.growth = {growth->family, growth->distribution(),
                         read_log_sd(index["sd_log10"], index_flood_keys)};
        if (growth->parent.is_fixed()) {
            field["growth"].error("must be a distribution with some spread");
        } else if (const double mean = region.growth.distribution.mean(); !(std::abs(mean - 1) < 0.05)) {
            field["growth"].warn(
                codes.input_unusual,
                fmt::format(
                    "has a mean of {:.3g}, but the index flood is the mean yearly peak, so it should be 1",
                    mean));
        }
    }
    return watch.clean() ? std::optional(region) : std::nullopt;
}

void InventoryFloods::read_own_floods(const Field& field) {
    const ErrorWatch watch(field);
    const std::string family = field.required("distribution").choice(flood_file_keys);
    const Names parameter_keys = parameter_names(family);
    Names keys = key_names(flood_file_keys);
    keys.insert(keys.end(), parameter_keys.begin(), parameter_keys.end());
    if ((field.is_map() && family.empty()) || !field.has_only(keys)) {
        return;
    }
    const double log_sd = read_log_sd(field["error_sd_log10"], flood_file_keys);
    double unit = field["unit"].unit_or_usual(Quantity::flow);
    const std::string path = field.required("file").file_path();
    const std::string id_header = field.required("id").text();
    try {
        if (!watch.clean()) {
            return;
        }
        const TextTable table = load_by_rows(field, path);
        std::map<std::string, std::vector<double>> columns;
        std::vector<std::size_t> places;
        for (const auto key : parameter_keys) {
            if (field[key]) {
                places.push_back(table.column(field[key].text()));
                columns[std::string(key)] = table.complete_numbers(places.back());
            }
        }
        unit = unit_of_parameters(table, places, field["unit"], Quantity::flow).value_or(unit);
        const std::size_t id_column = table.column(id_header);
        for (std::size_t row = 0; row < table.rows().size(); ++row) {
            const int line = table.rows()[row].line;
            const auto& cells = table.rows()[row].cells;
            Parameters parameters;
            Consumed consumed;
            consumed.add(unit);
            for (const auto& [key, values] : columns) {
                parameters.emplace(key, values[row]);
                consumed.add(values[row]);
            }
            try {
                const Distribution flood = make_distribution(family, parameters).rescaled(0, unit);
                if (flood.is_fixed() ||
                    !own_floods_
                         .emplace(cells[id_column], OwnFlood{{family, flood, log_sd}, consumed.digest()})
                         .second) {
                    throw std::invalid_argument(flood.is_fixed() ? "this flood has no spread"
                                                                 : "this id is repeated");
                }
            } catch (const std::invalid_argument& failure) {
                throw InputError(path, line, failure.what());
            }
        }
    } catch (const InputError& failure) {
        field["file"].report(failure);
    }
}

void InventoryFloods::warn_of_unmatched(const Field& field, const InventoryRows& dams,
                                        bool is_filtered) const {
    std::set<std::string_view> unmatched;
    for (const auto& [id, flood] : own_floods_) {
        unmatched.insert(id);
    }
    const auto joined = std::ranges::count_if(dams, [&](const InventoryRow& dam) {
        return dam.passes_filter && unmatched.erase(plain_cell(dam.id)) > 0;
    });
    if (!unmatched.empty() &&
        (joined == 0 || (!is_filtered && static_cast<std::size_t>(joined) < dams.size()))) {
        field.warn(codes.input_unmatched, fmt::format("has {} that no dam has, such as \"{}\"; a dam that is "
                                                      "not among them takes its region's flood",
                                                      counted(unmatched.size(), "id"), *unmatched.begin()));
    }
}

void InventoryFloods::log_row_for(const InventoryRow& dam, Consumed& consumed) const {
    const auto own = own_floods_.find(plain_cell(dam.id));
    consumed.add(own == own_floods_.end() ? "" : own->second.consumed);
}

std::string InventoryFloods::why_no_flood(const InventoryRow& dam) const {
    if (atlas_) {
        return std::isnan(dam.identity.latitude) ? "it has no coordinates for the atlas"
                                                 : "it lies outside the atlas";
    }
    if (regions_.empty() && own_floods_.empty()) {
        return "the study gives no floods";
    }
    return fmt::format("its region \"{}\" is not given and the joined floods lack its id", dam.region);
}

std::optional<ScreeningFlood> InventoryFloods::atlas_flood_for(InventoryRow& dam) const {
    if (!atlas_ || std::isnan(dam.identity.latitude)) {
        return std::nullopt;
    }
    const auto flood =
        atlas_->flood_at(dam.identity.latitude, dam.identity.longitude, dam.numbers.drainage_area);
    if (!flood) {
        return std::nullopt;
    }
    dam.identity.assumed = "flood (atlas)";
    return ScreeningFlood{flood->family, flood->distribution, flood->log_sd};
}

std::optional<ScreeningFlood> InventoryFloods::flood_for(InventoryRow& dam) const {
    if (const auto own = own_floods_.find(plain_cell(dam.id)); own != own_floods_.end()) {
        return own->second.flood;
    }
    const auto assigned = regions_.find(lower_case(dam.region));
    if (assigned == regions_.end() && !region_) {
        return atlas_flood_for(dam);
    }
    const Region& region = assigned != regions_.end() ? assigned->second : *region_;
    const double area = dam.numbers.drainage_area;
    ScreeningFlood flood = region.growth;
    flood.distribution = flood.distribution.rescaled(0, region.coefficient * std::pow(area, region.exponent));
    dam.identity.assumed =
        assigned == regions_.end() && !regions_.empty() ? "flood (the fallback region)" : "flood (regional)";
    if (const double beyond = std::max(std::log(region.least_area / area), std::log(area / region.most_area));
        beyond > 0) {
        // An exponent is seldom known to better than a tenth.
        flood.log_sd = std::hypot(flood.log_sd, 0.1 * beyond);
        dam.identity.assumed += "; index flood (drainage_area outside the gauges')";
    }
    return flood;
}

}  // namespace freeboard::inline sites
