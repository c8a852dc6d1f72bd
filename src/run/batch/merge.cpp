#include "run/batch/merge.hpp"

#include <future>
#include <set>
#include <utility>

#include "core/stop.hpp"
#include "run/store/durable_file.hpp"
#include "run/store/store_writer.hpp"

namespace freeboard::inline run {
namespace {

/// Of packed rows. The rows of one round are written while those of the next are gathered.
constexpr std::size_t bytes_per_round = 10'000'000;

/// Drops the messages that a site repeats for several of its items.
class DistinctMessages {
public:
    Table filter(const Table& diagnostics) {
        Table kept = diagnostics.empty_copy();
        const auto& sites = diagnostics.column("site").texts;
        const auto& messages = values_in(diagnostics, &DiagnosticRow::message);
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

/// Empties tables into a store.
class Drain {
public:
    Drain(const Plan& plan, const std::string& path, const Provenance& provenance)
        : plan_(plan), store_(path, provenance) {}

    void empty(PackedTables& tables) {
        for (auto& [name, table] : tables) {
            if (table.rows == 0) {
                continue;
            }
            if (name == diagnostics_.name) {
                store_.append(PackedTable(distinct_.filter(table.unpacked())));
            } else if (plan_.finishers.contains(name)) {
                TableFinisher& finisher = finisher_of(name);
                finisher.take(table.unpacked());
                store_.append(table, finisher.columns());
            } else if (const auto other = plan_.consulted.find(name); other != plan_.consulted.end()) {
                finisher_of(other->second).take(table.unpacked());
                store_.append(table);
            } else {
                store_.append(table);
            }
            table.clear();
        }
    }

    void close() {
        for (const auto& [table, finisher] : finishers_) {
            finisher->finish();
            for (const std::string_view column : finisher->columns()) {
                store_.fill(table, column, finisher->values(column));
            }
        }
        store_.append(PackedTable(diagnostics_));
        store_.close();
    }

private:
    TableFinisher& finisher_of(const std::string& table) {
        auto& finisher = finishers_[table];
        if (!finisher) {
            finisher = plan_.finishers.at(table)();
        }
        return *finisher;
    }

    const Plan& plan_;
    /// Of the tables that have rows.
    std::map<std::string, std::unique_ptr<TableFinisher>> finishers_;
    Table diagnostics_ = empty_diagnostics();
    DistinctMessages distinct_;
    StoreWriter store_;
};

}  // namespace

void merge(const Plan& plan, const Ledger& ledger, const Provenance& provenance, const std::string& path) {
    Drain drain(plan, path, provenance);
    PackedTables filling;
    for (const auto& [name, layout] : ledger.layouts()) {
        filling.emplace(name, layout);
    }
    PackedTables draining = filling;
    // HDF5 serves one thread at a time, and an earlier store is read with it.
    const auto policy = ledger.has_earlier_store() ? std::launch::deferred : std::launch::async;
    auto drained = std::async(std::launch::deferred, [] {});
    std::size_t bytes = 0;
    ledger.for_each_item([&](const std::string& site, std::string_view rows) {
        throw_if_stopped();
        append_packed_rows(rows, site, filling);
        bytes += rows.size();
        if (bytes < bytes_per_round) {
            return;
        }
        bytes = 0;
        drained.get();
        for (auto& [name, table] : filling) {
            if (table.rows >= TableWriter::largest_chunk) {
                std::swap(table, draining.at(name));
            }
        }
        drained = std::async(policy, [&] { drain.empty(draining); });
        start_writing_to_disk(path);
    });
    drained.get();
    drain.empty(filling);
    drain.close();
}

}  // namespace freeboard::inline run
