#include "batch/ledger.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "core/stop.hpp"
#include "store/store_writer.hpp"

namespace freeboard {
namespace {

constexpr std::size_t items_per_stretch = 10'000;

struct RowPlace {
    std::size_t item;
    std::size_t source;
    std::size_t row;

    auto operator<=>(const RowPlace&) const = default;
};

/// Drops the messages that a site repeats for several of its items.
class DistinctMessages {
public:
    Table filter(const Table& diagnostics) {
        Table kept = diagnostics.empty_copy();
        const auto& sites = diagnostics.column("site").texts;
        const auto& messages = diagnostics.column("message").texts;
        for (std::size_t row = 0; row < diagnostics.rows(); ++row) {
            if (sites[row] != site_) {
                site_ = sites[row];
                seen_.clear();
            }
            if (seen_.insert(messages[row]).second) {
                kept.append_row(diagnostics, row);
            }
        }
        return kept;
    }

private:
    std::string site_;
    std::set<std::string> seen_;
};

}  // namespace

Ledger::Ledger(const Plan& plan) : plan_(plan), holders_(plan.item_count(), nowhere) {
    for (const auto& site : plan.sites) {
        sites_[site.fingerprint] = &site;
    }
}

std::optional<std::size_t> Ledger::number_of(const ItemKey& item) const {
    const auto found = sites_.find(item.site_fingerprint);
    if (found == sites_.end() || item.index >= found->second->item_count) {
        return std::nullopt;
    }
    return found->second->first_item + item.index;
}

std::vector<std::string> Ledger::scan(const std::string& folder) {
    const std::set<std::string> seen(segments_.begin(), segments_.end());
    std::vector<std::string> damaged;
    for (const auto& path : list_segments(folder)) {
        if (seen.contains(path)) {
            continue;
        }
        if (!segment_is_intact(path)) {
            damaged.push_back(path);
            continue;
        }
        for (const auto& item : read_segment_items(path)) {
            if (const auto number = number_of(item)) {
                holders_[*number] = static_cast<std::uint32_t>(segments_.size());
            } else {
                ++stale_;
            }
        }
        segments_.push_back(path);
    }
    return damaged;
}

std::vector<bool> Ledger::done() const {
    std::vector<bool> flags(holders_.size());
    std::transform(holders_.begin(), holders_.end(), flags.begin(),
                   [](std::uint32_t holder) { return holder != nowhere; });
    return flags;
}

std::size_t Ledger::done_count() const {
    return holders_.size() - static_cast<std::size_t>(std::ranges::count(holders_, nowhere));
}

std::vector<Table> Ledger::gather(std::size_t first_item, std::size_t end_item) const {
    std::set<std::uint32_t> needed;
    for (std::size_t item = first_item; item < end_item; ++item) {
        needed.insert(holders_[item]);
    }
    std::vector<Table> sources;
    std::map<std::string, std::vector<RowPlace>> places;
    for (const std::uint32_t segment : needed) {
        std::vector<std::optional<std::size_t>> numbers;
        for (const auto& key : read_segment_items(segments_.at(segment))) {
            const auto item = number_of(key);
            const bool wanted = item && *item >= first_item && *item < end_item && holders_[*item] == segment;
            numbers.push_back(wanted ? item : std::nullopt);
        }
        for (auto& [table, items] : read_segment_rows(
                 segments_[segment], [&](std::size_t i) { return numbers.at(i).has_value(); })) {
            auto& table_places = places[table.name];
            for (std::size_t row = 0; row < items.size(); ++row) {
                if (const auto item = numbers[items[row]]) {
                    table_places.push_back({*item, sources.size(), row});
                }
            }
            sources.push_back(std::move(table));
        }
    }

    std::vector<Table> tables;
    for (auto& [name, rows] : places) {
        std::ranges::sort(rows);
        Table& table = tables.emplace_back(sources[rows.front().source].empty_copy());
        for (const auto& place : rows) {
            table.append_row(sources[place.source], place.row);
        }
    }
    return tables;
}

void Ledger::merge(const Provenance& provenance, const std::string& temporary_path,
                   const std::string& path) const {
    StoreWriter store(temporary_path, provenance);
    const Table diagnostics = empty_diagnostics();
    store.append(diagnostics);
    DistinctMessages distinct;
    std::map<std::string, Table> held;
    for (std::size_t first = 0; first < holders_.size(); first += items_per_stretch) {
        throw_if_stopped();
        for (const Table& block : gather(first, std::min(holders_.size(), first + items_per_stretch))) {
            if (!plan_.finishers.contains(block.name)) {
                store.append(block.name == diagnostics.name ? distinct.filter(block) : block);
                continue;
            }
            Table& whole = held.try_emplace(block.name, block.empty_copy()).first->second;
            for (std::size_t row = 0; row < block.rows(); ++row) {
                whole.append_row(block, row);
            }
        }
    }
    for (auto& [name, table] : held) {
        plan_.finishers.at(name)(table);
        store.append(table);
    }
    store.publish(path);
}

}  // namespace freeboard
