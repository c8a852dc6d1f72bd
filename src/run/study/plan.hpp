// A checked study as numbered work items. Items in order give every table's rows in order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "core/results/table_finisher.hpp"
#include "freeboard/core/error.hpp"
#include "input/tables/input_files.hpp"
#include "input/yaml/read_context.hpp"
#include "sites/analysis.hpp"

namespace freeboard::inline sites {
class PackedInventory;
}

namespace freeboard::inline run {

struct SitePlan {
    struct Part {
        AnalysisPointer analysis;
        VariedValues varied;
        /// Counted within the site.
        std::size_t first_item = 0;
    };

    std::string id;
    /// A digest of everything that the site's results depend on, the program included.
    std::string fingerprint;
    std::vector<Part> parts;
    std::size_t first_item = 0;
    std::size_t item_count = 0;

    /// Numbers the analysis's items after the others.
    void add(AnalysisPointer analysis, VariedValues varied = {});

    /// `item` is counted within the study. One that fails gives an error in `diagnostics` and no other rows.
    Results run(std::size_t item, UnitSystem units, const std::vector<VariedColumn>& varied) const;
};

struct Plan {
    std::string name;
    std::string text;
    UnitSystem units = UnitSystem::si;
    std::uint64_t seed = 0;
    std::vector<SitePlan> sites;
    std::vector<VariedColumn> varied;
    std::vector<Warning> warnings;
    /// For the tables whose rows are compared with each other: what makes the finisher of each.
    std::map<std::string, std::function<std::unique_ptr<TableFinisher>()>> finishers = {};
    /// Null if the study has no inventory.
    std::shared_ptr<const PackedInventory> inventory = {};

    std::size_t item_count() const {
        return sites.empty() ? 0 : sites.back().first_item + sites.back().item_count;
    }
    const SitePlan& site_of(std::size_t item) const;
};

/// Reads and checks every site. Throws InputError with every error in the study.
Plan read_plan(const std::string& path, InputFiles& files);

}  // namespace freeboard::inline run
