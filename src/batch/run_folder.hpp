// The folder of a run in progress.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "freeboard/batch/run.hpp"

namespace freeboard {

/// `STORE.parts`, where a run keeps its segments until the store is whole. Holding one locks other runs out;
/// the lock dies with its process, so a killed run never blocks its own resumption.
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

    /// False on a file system without locks.
    bool is_locked() const { return locked_; }

    /// For `status`. A failure to write is passed over, since the segments are what matters.
    void note_progress(const Progress& progress) const;

    void remove_segments() const;
    /// Removes what killed processes were in the middle of writing.
    void remove_temporaries() const;

private:
    std::string path_;
    bool shared_;
    int lock_ = -1;
    bool locked_ = false;
};

}  // namespace freeboard
