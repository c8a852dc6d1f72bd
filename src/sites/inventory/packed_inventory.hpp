// An inventory's checked rows as bytes. They take a third of the memory, and the master can send them to the
// other ranks, which then need not read or check the file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sites/inventory/inventory_row.hpp"

namespace freeboard::inline sites {

class PackedInventory {
public:
    /// Keeps the rows that pass the filter. `digest` is that of what was read for all of them.
    PackedInventory(InventoryRows rows, std::string_view digest);
    /// From the `bytes` of another, in the same build of the program.
    explicit PackedInventory(std::string bytes);

    const std::string& bytes() const { return bytes_; }
    std::string_view digest() const;

    std::size_t size() const { return starts_.size(); }
    InventoryRow row(std::size_t index) const;
    /// Far sooner than the whole row.
    std::string_view id(std::size_t index) const;

private:
    void find_starts();

    std::string bytes_;
    std::vector<std::size_t> starts_;
};

}  // namespace freeboard::inline sites
