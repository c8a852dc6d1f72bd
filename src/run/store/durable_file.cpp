#include "run/store/durable_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <system_error>
#include <utility>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "run/store/temporary_file.hpp"

namespace freeboard::inline run {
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

/// Errors name `path`, which is the name that the user knows.
void fill(const TemporaryFile& temporary, const std::string& path, std::string_view bytes) {
    std::FILE* file = std::fopen(temporary.path().c_str(), "wbx");
    if (file == nullptr) {
        throw_system_error("create", path);
    }
    const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
    if (std::fclose(file) != 0 || !written) {
        throw_system_error("write", path);
    }
}

void check_folder_of(const std::string& path) {
    if (path.empty()) {
        throw InputError("the output needs a file's name");
    }
    if (!std::filesystem::is_directory(std::filesystem::absolute(path).parent_path())) {
        throw InputError(path, 0, "is in a folder that does not exist");
    }
}

}  // namespace

void throw_system_error(const std::string& action, const std::string& path) {
    throw SystemError("cannot " + action + " " + path + ": " + std::generic_category().message(errno));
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
    const TemporaryFile temporary(path);
    fill(temporary, path, bytes);
    publish_file(temporary.path(), path);
}

void write_file_whole(const std::string& path, std::string_view bytes) {
    const TemporaryFile temporary(path);
    fill(temporary, path, bytes);
    give_name(temporary.path(), path);
}

std::string printed(const std::function<void(std::ostream&)>& write) {
    std::ostringstream out;
    out.exceptions(std::ios::badbit);
    write(out);
    return std::move(out).str();
}

void check_output_name(const std::string& path, std::string_view extension) {
    if (!lower_case(path).ends_with(extension)) {
        throw InputError(path, 0, "must have a name that ends in " + std::string(extension));
    }
    check_folder_of(path);
    if (std::filesystem::is_directory(path)) {
        throw InputError(path, 0, "is a folder, not a file");
    }
}

void check_replaceable(const std::string& path, std::string_view first_word, const std::string& kind) {
    check_folder_of(path);
    std::string start;
    if (std::filesystem::exists(path) &&
        (!std::filesystem::is_regular_file(path) ||
         (std::ifstream(path) >> start && lower_case(start) != lower_case(first_word)))) {
        throw InputError(path, 0, "exists and is not " + kind + "; choose another name");
    }
}

}  // namespace freeboard::inline run
