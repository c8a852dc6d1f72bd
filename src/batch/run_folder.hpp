#pragma once

#include <string>

namespace freeboard {

/// `STORE.parts`, where a run keeps its segments until the store is whole. Holding one locks other runs out;
/// the lock dies with its process, so a killed run never blocks its own resumption.
class RunFolder {
public:
    static std::string path_for(const std::string& store) { return store + ".parts"; }

    /// Throws InputError if the folder cannot be made, or another run holds it.
    explicit RunFolder(const std::string& store);
    RunFolder(const RunFolder&) = delete;
    RunFolder& operator=(const RunFolder&) = delete;
    /// Removes the folder if it holds no work.
    ~RunFolder();

    const std::string& path() const { return path_; }

    /// False on a file system without locks.
    bool is_locked() const { return locked_; }

    void remove_segments() const;
    /// Removes what killed processes were in the middle of writing.
    void remove_temporaries() const;

private:
    std::string path_;
    int lock_ = -1;
    bool locked_ = false;
};

}  // namespace freeboard
