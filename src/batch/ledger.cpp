#include "batch/ledger.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "store/segment.hpp"

namespace freeboard {
namespace {

/// Sorts runs of rows from several sources into the order of their items.
class RowSorter {
public:
    /// `item_of` gives a row's item, or nothing for a row that is not wanted.
    template <class ItemOf>
    void add(Table table, const ItemOf& item_of) {
        auto& runs = runs_[table.name];
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const std::optional<std::size_t> item = item_of(row);
            if (item && !runs.empty() && runs.back().item == *item && runs.back().source == sources_.size()) {
                ++runs.back().count;
            } else if (item) {
                runs.push_back({*item, sources_.size(), row, 1});
            }
        }
        sources_.push_back(std::move(table));
    }

    /// With the `site` column in front.
    std::vector<Table> sorted(const Plan& plan) {
        std::vector<Table> tables;
        for (auto& [name, runs] : runs_) {
            if (runs.empty()) {
                continue;
            }
            std::ranges::sort(runs, {}, &Run::item);
            Table& table = tables.emplace_back(sources_[runs.front().source].empty_copy());
            Column sites = site_column();
            for (const auto& [item, source, first, count] : runs) {
                table.append_rows(sources_[source], first, count);
                sites.texts.insert(sites.texts.end(), count, plan.site_of(item).id);
            }
            table.columns.insert(table.columns.begin(), std::move(sites));
        }
        return tables;
    }

private:
    struct Run {
        std::size_t item;
        std::size_t source;
        std::size_t first;
        std::size_t count;
    };

    std::vector<Table> sources_;
    std::map<std::string, std::vector<Run>> runs_;
};

std::size_t size_of(const std::string& path) {
    std::error_code replaced;
    const auto size = std::filesystem::file_size(path, replaced);
    return replaced ? 0 : size;
}

}  // namespace

Ledger::Ledger(const Plan& plan) : plan_(plan), holders_(plan.item_count(), nowhere) {
    for (const auto& site : plan.sites) {
        sites_[site.id] = &site;
    }
}

void Ledger::note_other_inputs(const std::string& site) {
    if (sites_.contains(site)) {
        changed_.insert(site);
    }
}

void Ledger::adopt(const std::string& store) {
    bytes_ += size_of(store);
    for (const auto& [id, fingerprint] : earlier_.emplace(store).fingerprints()) {
        if (const auto site = sites_.find(id);
            site != sites_.end() && site->second->fingerprint == fingerprint) {
            std::fill_n(holders_.begin() + static_cast<long>(site->second->first_item),
                        site->second->item_count, in_earlier_store);
        } else {
            note_other_inputs(id);
        }
    }
}

std::vector<std::string> Ledger::scan(const std::string& folder) {
    std::set<std::string> seen;
    std::ranges::transform(segments_, std::inserter(seen, seen.end()), &Segment::path);
    std::vector<std::string> damaged;
    for (const auto& path : list_segments(folder)) {
        if (seen.contains(path)) {
            continue;
        }
        const auto keys = read_segment_items(path);
        if (!keys) {
            damaged.push_back(path);
            continue;
        }
        Segment segment{path, {}};
        for (const auto& [id, fingerprint, index] : *keys) {
            const auto site = sites_.find(id);
            const bool current = site != sites_.end() && site->second->fingerprint == fingerprint &&
                                 index < site->second->item_count;
            const auto item =
                current ? static_cast<std::uint32_t>(site->second->first_item + index) : nowhere;
            segment.items.push_back(item);
            if (!current) {
                note_other_inputs(id);
            } else if (holders_[item] == nowhere) {
                holders_[item] = static_cast<std::uint32_t>(segments_.size());
            }
        }
        bytes_ += size_of(path);
        segments_.push_back(std::move(segment));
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
    std::vector<const std::string*> kept_sites;
    for (std::size_t item = first_item; item < end_item; ++item) {
        if (holders_[item] != in_earlier_store) {
            needed.insert(holders_[item]);
        } else if (const SitePlan& site = plan_.site_of(item); site.first_item == item) {
            kept_sites.push_back(&site.id);
        }
    }
    const auto if_held = [&](std::size_t item, std::uint32_t holder) {
        return item >= first_item && item < end_item && holders_[item] == holder ? std::optional(item)
                                                                                 : std::nullopt;
    };

    RowSorter sorter;
    for (const std::uint32_t number : needed) {
        const Segment& segment = segments_.at(number);
        for (SegmentRows& rows : read_segment_rows(segment.path, [&](std::size_t i) {
                 return if_held(segment.items.at(i), number).has_value();
             })) {
            sorter.add(std::move(rows.table),
                       [&](std::size_t row) { return if_held(segment.items[rows.items[row]], number); });
        }
    }
    for (Table& table :
         kept_sites.empty() ? std::vector<Table>{} : earlier_.value().rows_spanning(kept_sites)) {
        const auto ids = std::move(table.columns.front().texts);
        table.columns.erase(table.columns.begin());
        sorter.add(std::move(table), [&](std::size_t row) {
            const auto site = sites_.find(ids[row]);
            return site == sites_.end() || site->second->item_count == 0
                       ? std::nullopt
                       : if_held(site->second->first_item, in_earlier_store);
        });
    }
    return sorter.sorted(plan_);
}

}  // namespace freeboard
