// Gives each dam of an inventory its flood curve.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "inventory/inventory_table.hpp"

namespace freeboard {

/// Where an inventory's dams get their floods: a joined table, the region that a column assigns, or the one
/// region.
class InventoryFloods {
public:
    explicit InventoryFloods(const Field& inventory);

    bool needs_area(const InventoryRow& dam) const { return !own_floods_.contains(dam.id); }

    /// Warns if the joined table's ids may be misspelt.
    void warn_of_unmatched(const Field& field, const std::vector<InventoryRow>& dams, bool is_filtered) const;

    /// Nothing if no source covers the dam. Adds to what the dam's identity says was assumed, and logs any
    /// row of the joined table.
    std::optional<ScreeningFlood> flood_for(InventoryRow& dam, Consumed& consumed) const;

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

    std::optional<Region> region_;
    std::map<std::string, Region> regions_;
    std::map<std::string, OwnFlood> own_floods_;
};

}  // namespace freeboard
