// The folder of a run in progress.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "freeboard/batch/run.hpp"

namespace freeboard::inline run {

/// `STORE.parts`, where a run keeps its segments until the store is whole. Holding one locks other runs out;
/// the lock dies with its process, so a killed run never blocks its own resumption.
///
/// Locks may be absent, or work within one node only, so nothing here relies on them. A run reads and removes
/// only its own segments and those that were there when it began.
class RunFolder {
public:
    static std::string path_for(const std::string& store) { return store + ".parts"; }

    /// These two look without locking or writing.
    static bool is_in_use(const std::string& store);
    static std::optional<Progress> last_progress(const std::string& store);

    /// A shard locks out only whole runs and its own twin.
    /// Throws InputError if the folder cannot be made, or another run holds it.
    RunFolder(const std::string& store, std::optional<std::size_t> shard);
    RunFolder(const RunFolder&) = delete;
    RunFolder& operator=(const RunFolder&) = delete;
    /// Unless it is a shard's, removes the folder if it holds no work.
    ~RunFolder();

    const std::string& path() const { return path_; }

    /// Marks this run's segments.
    const std::string& run() const { return run_; }

    /// False on a file system without locks.
    bool is_locked() const { return locked_; }

    /// Whether another run, or a user, has cleared the folder away.
    bool was_removed() const;
    /// Makes and locks it again. Throws SystemError if it cannot.
    void restore();

    /// For `status`. A failure to write is passed over, since the segments are what matters.
    void note_progress(const Progress& progress) const;

    /// Those that this run may use, sorted.
    std::vector<std::string> segments() const;
    void remove_segments() const;

private:
    void acquire();

    std::string store_;
    std::string path_;
    std::optional<std::size_t> shard_;
    std::string run_;
    std::set<std::string> inherited_;
    int lock_ = -1;
    bool locked_ = false;
};

}  // namespace freeboard::inline run
