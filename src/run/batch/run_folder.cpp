#include "run/batch/run_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <future>
#include <system_error>
#include <thread>
#include <utility>

#include "freeboard/core/error.hpp"
#include "run/store/durable_file.hpp"
#include "run/store/segment.hpp"
#include "run/store/temporary_file.hpp"

namespace freeboard::inline run {
namespace {

/// A process that has just been killed takes a moment to let go.
constexpr int lock_tries = 10;
constexpr std::chrono::milliseconds between_tries(20);

[[noreturn]] void throw_cannot_create(const std::string& store) {
    if (errno == ENOSPC || errno == EDQUOT || errno == EIO) {
        throw_system_error("create", store);
    }
    throw InputError(store, 0, "cannot be created: " + std::generic_category().message(errno));
}

/// A shard's own byte of the lock file, or all of it.
struct flock lock_range(std::optional<std::size_t> shard) {
    struct flock range {};
    range.l_type = F_WRLCK;
    range.l_whence = SEEK_SET;
    range.l_start = static_cast<off_t>(shard.value_or(0));
    range.l_len = shard ? 1 : 0;
    return range;
}

}  // namespace

bool RunFolder::is_in_use(const std::string& store) {
    const int file = open((path_for(store) + "/lock").c_str(), O_RDONLY | O_CLOEXEC);
    auto range = lock_range(std::nullopt);
    const bool held = file >= 0 && fcntl(file, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
    close(file);
    return held;
}

std::optional<Progress> RunFolder::last_progress(const std::string& store) {
    Progress progress;
    std::ifstream file(path_for(store) + "/progress");
    return file >> progress.done >> progress.total >> progress.reused >> progress.seconds
               ? std::optional(progress)
               : std::nullopt;
}

RunFolder::RunFolder(const std::string& store, std::optional<std::size_t> shard)
    : store_(store), path_(path_for(store)), shard_(shard), run_(unique_token()) {
    acquire();
    remove_abandoned_temporaries(path_);
    const std::vector<std::string> found = list_segments(path_);
    inherited_.insert(found.begin(), found.end());
}

void RunFolder::acquire() {
    for (int tries = 1; tries <= lock_tries; ++tries) {
        if (mkdir(path_.c_str(), 0777) != 0 && errno != EEXIST) {
            throw_cannot_create(store_);
        }
        // A run that is just ending may remove the folder or the file at any of these steps.
        lock_ = open((path_ + "/lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock_ < 0) {
            if (errno != ENOENT || tries == lock_tries) {
                throw_cannot_create(store_);
            }
            continue;
        }
        auto range = lock_range(shard_);
        locked_ = fcntl(lock_, F_OFD_SETLK, &range) == 0;
        const bool held_by_another = !locked_ && (errno == EAGAIN || errno == EACCES);
        if (!held_by_another && !was_removed()) {
            return;
        }
        close(std::exchange(lock_, -1));
        std::this_thread::sleep_for(between_tries);
    }
    throw InputError(store_, 0, "is being written by another run");
}

bool RunFolder::was_removed() const {
    struct stat held {};
    struct stat named {};
    return fstat(lock_, &held) != 0 || stat((path_ + "/lock").c_str(), &named) != 0 ||
           held.st_ino != named.st_ino;
}

void RunFolder::restore() {
    close(std::exchange(lock_, -1));
    try {
        acquire();
    } catch (const InputError& failure) {
        // Work has been done by now, so this is no longer a matter of usage.
        throw SystemError(failure.what());
    }
}

RunFolder::~RunFolder() {
    if (lock_ < 0) {
        return;
    }
    const bool spent = !shard_ && list_segments(path_).empty();
    remove_abandoned_temporaries(path_);
    if (spent) {
        unlink((path_ + "/progress").c_str());
        unlink((path_ + "/lock").c_str());
    }
    close(lock_);
    if (spent) {
        rmdir(path_.c_str());
    }
}

void RunFolder::note_progress(const Progress& progress) const {
    try {
        write_file_whole(path_ + "/progress", fmt::format("{} {} {} {:g}\n", progress.done, progress.total,
                                                          progress.reused, progress.seconds));
    } catch (const SystemError&) {
        // The note serves `status` alone, and a full disk is reported by the next segment.
    }
}

std::vector<std::string> RunFolder::segments() const {
    std::vector<std::string> paths = list_segments(path_);
    std::erase_if(paths, [&](const std::string& path) {
        return !is_segment_of(run_, path) && !inherited_.contains(path);
    });
    return paths;
}

void RunFolder::remove_segments() const {
    // A removal mostly waits, for the disk or the file server, so several go at once.
    constexpr std::size_t threads = 8;
    const std::vector<std::string> paths = segments();
    std::vector<std::future<void>> shares;
    for (std::size_t first = 0; first < std::min(threads, paths.size()); ++first) {
        shares.push_back(std::async(first == 0 ? std::launch::deferred : std::launch::async, [&, first] {
            for (std::size_t i = first; i < paths.size(); i += threads) {
                std::filesystem::remove(paths[i]);
            }
        }));
    }
    for (auto& share : shares) {
        share.get();
    }
}

}  // namespace freeboard::inline run
