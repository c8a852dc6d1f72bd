// What an inventory may say of a dam, and where the US National Inventory of Dams says it: in its download,
// its API, its map service, its shapefiles and its older layouts.
#pragma once

#include <vector>

#include "input/tables/text_table.hpp"
#include "sites/inventory/inventory_row.hpp"

namespace freeboard::inline sites {

struct Attribute {
    std::string_view key;
    /// Its headers in the national inventory's layouts, without case, punctuation or unit. A row's value is
    /// in the first of them that it fills.
    Names nid_headers;
    double InventoryNumbers::*number = nullptr;
    Quantity quantity = Quantity::number;
    std::string_view nid_unit = {};
};

const std::vector<Attribute>& attributes();

/// The columns that hold an attribute in a national inventory, best first.
std::vector<std::size_t> national_columns(const Attribute& attribute, const TextTable& table);

/// Whether a header that is none of those may yet be meant for the attribute. It is never read on that
/// ground.
bool resembles(const Attribute& attribute, std::string_view header);

inline constexpr Key inventory_format_key{"format", "nid is the US National Inventory of Dams",
                                          takes::one_of("nid csv")};

/// By the block's `format`, or else by its having no `columns`.
bool is_national_layout(const Field& inventory);

}  // namespace freeboard::inline sites
