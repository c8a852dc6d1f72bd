#include "batch/merge.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/stop.hpp"
#include "store/store_writer.hpp"

namespace freeboard {
namespace {

constexpr double bytes_per_stretch = 32e6;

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
                kept.append_rows(diagnostics, row, 1);
            }
        }
        return kept;
    }

private:
    std::string site_;
    std::set<std::string> seen_;
};

}  // namespace

void merge(const Plan& plan, const Ledger& ledger, const Provenance& provenance,
           const std::string& temporary_path, const std::string& path) {
    StoreWriter store(temporary_path, provenance);
    const Table diagnostics = empty_diagnostics();
    store.append(diagnostics);
    DistinctMessages distinct;
    std::map<std::string, Table> held;
    const std::size_t items = plan.item_count();
    const auto stretch = 1 + static_cast<std::size_t>(static_cast<double>(items) * bytes_per_stretch /
                                                      static_cast<double>(ledger.bytes() + 1));
    for (std::size_t first = 0; first < items; first += stretch) {
        throw_if_stopped();
        for (const Table& block : ledger.gather(first, std::min(items, first + stretch))) {
            if (plan.finishers.contains(block.name)) {
                held.try_emplace(block.name, block.empty_copy())
                    .first->second.append_rows(block, 0, block.rows());
            } else if (block.name == diagnostics.name) {
                store.append(distinct.filter(block));
            } else {
                store.append(block);
            }
        }
    }
    for (auto& [name, table] : held) {
        plan.finishers.at(name)(table);
        store.append(table);
    }
    store.publish(path);
}

}  // namespace freeboard
