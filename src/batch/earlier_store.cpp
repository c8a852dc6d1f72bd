#include "batch/earlier_store.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace freeboard {

EarlierStore::EarlierStore(const std::string& path) : store_(path) {
    for (const auto line : split_lines(store_.provenance().site_fingerprints)) {
        if (const auto gap = line.find("  "); gap != std::string_view::npos) {
            fingerprints_.emplace(line.substr(gap + 2), line.substr(0, gap));
        }
    }
    for (const auto& name : store_.table_names()) {
        std::size_t row = 0;
        store_.for_each_block(name, [&, &spans = spans_[name]](const Table& block) {
            for (const std::string& site : block.column("site").texts) {
                spans.try_emplace(site, row, row).first->second.second = row + 1;
                ++row;
            }
        });
    }
}

std::vector<Table> EarlierStore::rows_spanning(const std::vector<const std::string*>& sites) const {
    std::vector<Table> tables;
    for (const auto& [name, spans] : spans_) {
        std::size_t first = SIZE_MAX;
        std::size_t end = 0;
        for (const std::string* site : sites) {
            if (const auto span = spans.find(*site); span != spans.end()) {
                first = std::min(first, span->second.first);
                end = std::max(end, span->second.second);
            }
        }
        if (first < end) {
            tables.push_back(store_.read(name, first, end - first));
        }
    }
    return tables;
}

}  // namespace freeboard
