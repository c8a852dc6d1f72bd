// Gives each dam of an inventory its flood curve.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "floods/regional/atlas.hpp"
#include "sites/inventory/inventory_table.hpp"
#include "sites/screening/screening.hpp"

namespace freeboard::inline sites {

/// An inventory's keys that InventoryFloods reads.
extern const Key inventory_flood_keys;

/// A dam takes its flood from a joined table, or else from the region that a column assigns, or else from the
/// one region, or else from the atlas.
class InventoryFloods {
public:
    explicit InventoryFloods(const Field& inventory);

    bool needs_area(const InventoryRow& dam) const { return !own_floods_.contains(dam.id); }

    /// Warns if the joined table's ids may be misspelt.
    void warn_of_unmatched(const Field& field, const InventoryRows& dams, bool is_filtered) const;

    /// Nothing if no source covers the dam. Adds to what the dam's identity says was assumed.
    std::optional<ScreeningFlood> flood_for(InventoryRow& dam) const;

    /// Logs the row of the joined table that the dam takes, if any.
    void log_row_for(const InventoryRow& dam, Consumed& consumed) const;

    /// Why flood_for gave nothing.
    std::string why_no_flood(const InventoryRow& dam) const;

    /// Null if there is none.
    const FloodAtlas* atlas() const { return atlas_.get(); }

private:
    /// The mean yearly peak is coefficient · (area in m²)^exponent, in SI.
    struct Region {
        double coefficient;
        double exponent;
        double least_area;
        double most_area;
        ScreeningFlood growth;
    };

    struct OwnFlood {
        ScreeningFlood flood;
        std::string consumed;
    };

    static std::optional<Region> read_region(const Field& field);
    void read_own_floods(const Field& field);

    std::optional<ScreeningFlood> atlas_flood_for(InventoryRow& dam) const;

    std::shared_ptr<const FloodAtlas> atlas_;
    std::optional<Region> region_;
    std::map<std::string, Region> regions_;
    std::map<std::string, OwnFlood> own_floods_;
};

}  // namespace freeboard::inline sites
