#include "run/batch/earlier_store.hpp"

#include <algorithm>
#include <tuple>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "run/store/packed_rows.hpp"
#include "run/store/store_file.hpp"

namespace freeboard::inline run {

EarlierStore::EarlierStore(const std::string& path)
    : store_(std::make_shared<StoreFile>(path, Columns::own)) {
    for (const auto line : split_lines(store_->provenance().site_fingerprints)) {
        if (const auto gap = line.find("  "); gap != std::string_view::npos) {
            fingerprints_.emplace(line.substr(gap + 2), line.substr(0, gap));
        }
    }
    const auto refuse = [&](const std::string& table) {
        throw InputError(path, 0,
                         "has been edited, so that " + table +
                             " no longer lists one site after another; pass --force to replace it");
    };
    for (const auto& name : store_->table_names()) {
        if (store_->lacks_a_column(name)) {
            throw InputError(
                path, 0, "has been edited, so that " + name + " lacks a column; pass --force to replace it");
        }
        std::size_t row = 0;
        store_->for_each_block(name, [&, &spans = spans_[name]](const Table& block) {
            if (block.columns.front().name != "site") {
                refuse(name);
            }
            for (const std::string& site : block.columns.front().texts) {
                std::size_t& end = spans.try_emplace(site, row, row).first->second.second;
                if (end != row) {
                    refuse(name);
                }
                end = ++row;
            }
        });
    }
}

std::vector<Table> EarlierStore::layouts() const {
    std::vector<Table> tables;
    for (const auto& name : store_->table_names()) {
        tables.push_back(store_->read(name, 0, 0));
    }
    return tables;
}

std::size_t EarlierStore::size_of(const std::string& site) const {
    constexpr std::size_t usual_row_bytes = 100;
    std::size_t rows = 0;
    for (const auto& [name, spans] : spans_) {
        if (const auto span = spans.find(site); span != spans.end()) {
            rows += span->second.second - span->second.first;
        }
    }
    return rows * usual_row_bytes;
}

std::vector<std::string> EarlierStore::packed_rows(const std::vector<const std::string*>& sites) const {
    constexpr std::size_t block_rows = 32768;
    std::vector<std::string> packed(sites.size());
    for (const auto& [name, spans] : spans_) {
        // The sites may have changed places, so they are taken in the store's order.
        std::vector<std::tuple<std::size_t, std::size_t, std::size_t>> wanted;
        for (std::size_t site = 0; site < sites.size(); ++site) {
            if (const auto span = spans.find(*sites[site]); span != spans.end()) {
                wanted.emplace_back(span->second.first, span->second.second, site);
            }
        }
        std::ranges::sort(wanted);
        Table block;
        std::size_t block_start = 0;
        for (const auto& [first, end, site] : wanted) {
            if (end > block_start + block.rows()) {
                block_start = first;
                block = store_->read(name, first, std::max(end - first, block_rows));
            }
            pack_rows(packed[site], block, first - block_start, end - first);
        }
    }
    return packed;
}

}  // namespace freeboard::inline run
