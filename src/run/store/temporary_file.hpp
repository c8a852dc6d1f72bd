// Unfinished files. Each has a name that says which process is writing it, so that runs need no lock to keep
// out of each other's way.
#pragma once

#include <string>

namespace freeboard::inline run {

/// Sixteen hexadecimal digits, which no other call on any machine will give.
std::string unique_token();

/// A name of this object's own. Whatever still has that name at its end is removed.
class TemporaryFile {
public:
    /// The name starts with `stem`. The file is not created.
    explicit TemporaryFile(const std::string& stem);
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile();

    const std::string& path() const { return path_; }

private:
    std::string path_;
};

/// Removes a folder's temporary files whose process is known to have ended. Where that cannot be known, as
/// for another machine's, it removes those that nothing has written to for a day.
void remove_abandoned_temporaries(const std::string& folder);

}  // namespace freeboard::inline run
