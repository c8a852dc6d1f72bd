#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "freeboard/store/store.hpp"
#include "store/segment.hpp"
#include "study/plan.hpp"

namespace freeboard {

/// Which sealed segment holds each of a plan's items.
class Ledger {
public:
    explicit Ledger(const Plan& plan);

    /// Takes in the folder's segments that it has not seen. Returns the damaged ones.
    std::vector<std::string> scan(const std::string& folder);

    std::vector<bool> done() const;
    std::size_t done_count() const;
    /// Items in the segments that belong to other inputs or another program.
    std::size_t stale_count() const { return stale_; }

    /// Joins the segments into a store, a stretch of items at a time, so that memory does not grow with the
    /// rows.
    void merge(const Provenance& provenance, const std::string& temporary_path,
               const std::string& path) const;

private:
    static constexpr std::uint32_t nowhere = UINT32_MAX;

    std::optional<std::size_t> number_of(const ItemKey& item) const;
    std::vector<Table> gather(std::size_t first_item, std::size_t end_item) const;

    const Plan& plan_;
    std::unordered_map<std::string_view, const SitePlan*> sites_;
    std::vector<std::string> segments_;
    std::vector<std::uint32_t> holders_;
    std::size_t stale_ = 0;
};

}  // namespace freeboard
