#include "store/durable_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <random>
#include <system_error>

#include "freeboard/core/error.hpp"

namespace freeboard {
namespace {

void sync_to_disk(const std::string& path) {
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    // Some file systems cannot sync a folder, and say so with EINVAL.
    const bool synced = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
    const int reason = errno;
    close(descriptor);
    if (!synced) {
        errno = reason;
        throw_system_error("write", path);
    }
}

void give_name(const std::string& temporary_path, const std::string& path) {
    if (std::rename(temporary_path.c_str(), path.c_str()) != 0) {
        throw_system_error("create", path);
    }
}

/// Returns the temporary name.
std::string write_beside(const std::string& path, std::string_view bytes) {
    std::string temporary = temporary_name(path);
    std::FILE* file = std::fopen(temporary.c_str(), "wb");
    if (file == nullptr) {
        throw_system_error("create", temporary);
    }
    const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
    if (std::fclose(file) != 0 || !written) {
        const int reason = errno;
        unlink(temporary.c_str());
        errno = reason;
        throw_system_error("write", path);
    }
    return temporary;
}

}  // namespace

void throw_system_error(const std::string& action, const std::string& path) {
    throw SystemError("cannot " + action + " " + path + ": " + std::generic_category().message(errno));
}

std::string temporary_name(const std::string& path) {
    static const unsigned chance = std::random_device{}();
    return path + "." + std::to_string(getpid()) + "-" + std::to_string(chance) + ".tmp";
}

void start_writing_to_disk(const std::string& path) {
    // Without a flag to wait, this takes no error away from the fsync that follows.
    if (const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        sync_file_range(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
        close(descriptor);
    }
}

void publish_file(const std::string& temporary_path, const std::string& path) {
    sync_to_disk(temporary_path);
    give_name(temporary_path, path);
    sync_to_disk(std::filesystem::absolute(path).parent_path());
}

void write_file_durably(const std::string& path, std::string_view bytes) {
    publish_file(write_beside(path, bytes), path);
}

void write_file_whole(const std::string& path, std::string_view bytes) {
    give_name(write_beside(path, bytes), path);
}

}  // namespace freeboard
