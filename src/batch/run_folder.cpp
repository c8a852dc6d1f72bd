#include "batch/run_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "freeboard/core/error.hpp"
#include "store/durable_file.hpp"
#include "store/segment.hpp"

namespace freeboard {
namespace {

[[noreturn]] void throw_cannot_create(const std::string& store) {
    if (errno == ENOSPC || errno == EDQUOT || errno == EIO) {
        throw_system_error("create", store);
    }
    throw InputError(store, 0, "cannot be created: " + std::generic_category().message(errno));
}

}  // namespace

RunFolder::RunFolder(const std::string& store) : path_(path_for(store)) {
    if (mkdir(path_.c_str(), 0777) != 0 && errno != EEXIST) {
        throw_cannot_create(store);
    }
    lock_ = open((path_ + "/lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock_ < 0) {
        throw_cannot_create(store);
    }
    locked_ = flock(lock_, LOCK_EX | LOCK_NB) == 0;
    const bool held_by_another = !locked_ && errno == EWOULDBLOCK;
    // A run that is just ending may have removed the file between our opening and locking it.
    struct stat status {};
    if (held_by_another || (fstat(lock_, &status) == 0 && status.st_nlink == 0)) {
        close(lock_);
        throw InputError(store, 0, "is being written by another run");
    }
}

RunFolder::~RunFolder() {
    remove_temporaries();
    const bool holds_work = !list_segments(path_).empty();
    if (!holds_work) {
        unlink((path_ + "/lock").c_str());
    }
    close(lock_);
    if (!holds_work) {
        rmdir(path_.c_str());
    }
}

void RunFolder::remove_segments() const {
    for (const auto& segment : list_segments(path_)) {
        std::filesystem::remove(segment);
    }
}

void RunFolder::remove_temporaries() const {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(path_, ignored)) {
        if (entry.path().extension() == ".tmp") {
            std::filesystem::remove(entry.path(), ignored);
        }
    }
}

}  // namespace freeboard
