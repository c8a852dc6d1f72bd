#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "freeboard/batch/cluster.hpp"

namespace freeboard::inline run {

/// In work items.
struct Progress {
    std::size_t done = 0;
    std::size_t total = 0;
    /// The part of `done` that an earlier run did.
    std::size_t reused = 0;
    double seconds = 0;
};

struct RunOptions {
    std::string study;
    std::string store;
    /// Keep what an earlier run, finished or not, did for the sites whose inputs are the same.
    bool resume = false;
    /// Replace an existing store, or discard an unfinished run. No other kind of file is replaced.
    bool force = false;
    /// The most work that a kill can lose on each rank, unless one item takes longer.
    double checkpoint_seconds = 30;

    /// Do only this share of the work, counted from 0, and write no store. It needs `resume`. Shards may run
    /// at once; a later run with `resume` and no shard joins them.
    std::optional<std::size_t> shard;
    std::size_t shard_count = 1;

    /// Called on the master, in the thread that called run_study. Either may be empty.
    std::function<void(const Progress&)> on_progress;
    std::function<void(const std::string&)> on_notice;

    /// If not empty, the study itself. `study` then only names it in messages, and gives the folder of its
    /// files.
    std::string study_text = {};
    /// The bytes of files that the study names, by their paths. They stand in for any on the disk.
    std::map<std::string, std::string> files = {};
    /// Called on the master as each phase of the run ends, with its name and its seconds. It may be empty.
    std::function<void(const std::string&, double)> on_phase = {};
    /// Called on the master once the study is read, with a file's path and a sentence on how it was read, for
    /// each such sentence. It may be empty.
    std::function<void(const std::string&, const std::string&)> on_reading = {};
};

enum class RunOutcome {
    finished,
    /// The store is written, and its `diagnostics` table has errors.
    finished_with_failures,
    /// By request_stop. Running again with `resume` continues.
    stopped,
    /// What every rank but the master returns: the master alone learns the outcome.
    served,
    shard_finished,
};

/// Every rank calls it with the same options. On the master it throws InputError, having run nothing and
/// changed no file, or SystemError.
RunOutcome run_study(const Cluster& cluster, const RunOptions& options);

/// Asks the run to seal its finished work and return. Safe in a signal handler.
void request_stop();

}  // namespace freeboard::inline run
