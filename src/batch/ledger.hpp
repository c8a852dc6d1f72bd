#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "batch/earlier_store.hpp"
#include "study/plan.hpp"

namespace freeboard {

/// Where each of a plan's items is to be found: in a sealed segment, in an earlier store, or nowhere yet.
class Ledger {
public:
    explicit Ledger(const Plan& plan);

    /// Takes in the unchanged sites of a finished store.
    void adopt(const std::string& store);
    /// Takes in the folder's segments that it has not seen. Returns the damaged ones.
    std::vector<std::string> scan(const std::string& folder);

    std::vector<bool> done() const;
    std::size_t done_count() const;
    /// The sites whose earlier results came from other inputs or another program.
    const std::set<std::string>& changed_sites() const { return changed_; }

    /// Roughly how much memory the rows of all the items take.
    std::size_t bytes() const { return bytes_; }
    /// The rows of some items, which must all be done, in order. A site of an earlier store comes with its
    /// first item.
    std::vector<Table> gather(std::size_t first_item, std::size_t end_item) const;

private:
    static constexpr std::uint32_t nowhere = UINT32_MAX;
    static constexpr std::uint32_t in_earlier_store = UINT32_MAX - 1;

    struct Segment {
        std::string path;
        /// The plan's number for each of its items, or `nowhere`.
        std::vector<std::uint32_t> items;
    };

    void note_other_inputs(const std::string& site);

    const Plan& plan_;
    std::unordered_map<std::string_view, const SitePlan*> sites_;
    std::vector<Segment> segments_;
    std::optional<EarlierStore> earlier_;
    std::vector<std::uint32_t> holders_;
    std::set<std::string> changed_;
    std::size_t bytes_ = 0;
};

}  // namespace freeboard
