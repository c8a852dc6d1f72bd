// Joins sites that have been read into a network, and checks them against each other.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "sites/river/network.hpp"
#include "sites/site.hpp"

namespace freeboard::inline sites {

inline constexpr Key storm_correlation_key{
    "storm_correlation", "Between the floods of any two catchments of the river; 1 by default",
    takes::fraction};

/// The sites must be in the order that group_sites gives. Nothing after an error in any of them.
std::optional<Network> read_network(std::span<const std::unique_ptr<Site>> sites);

}  // namespace freeboard::inline sites
