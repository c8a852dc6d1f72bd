#include "run/store/temporary_file.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <random>

#include "core/digest.hpp"
#include "core/text.hpp"

// A name is STEM.MACHINE-PROCESS-TOKEN.tmp.

namespace freeboard::inline run {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::hours longest_silence(24);

/// The same for two processes only if they can see each other by number. Containers can share a host's name.
std::string identify_machine() {
    std::string boot;
    std::ifstream("/proc/sys/kernel/random/boot_id") >> boot;
    std::error_code failure;
    const fs::path process_space = fs::read_symlink("/proc/self/ns/pid", failure);
    if (boot.empty() || failure) {
        return unique_token();
    }
    return sha256(boot + process_space.string()).substr(0, 12);
}

const std::string& this_machine() {
    static const std::string machine = identify_machine();
    return machine;
}

bool has_ended(pid_t process) {
    if (kill(process, 0) != 0) {
        return errno == ESRCH;
    }
    // A killed process keeps its number until its parent asks after it, but it has no program.
    std::error_code failure;
    return fs::read_symlink(fmt::format("/proc/{}/exe", process), failure).empty() &&
           failure == std::errc::no_such_file_or_directory;
}

bool is_abandoned(const fs::path& path) {
    const std::string owner = path.stem().extension();
    const Names parts = split(owner, '-');
    if (parts.size() == 3 && parts[0] == "." + this_machine()) {
        pid_t process = 0;
        std::from_chars(parts[1].data(), parts[1].data() + parts[1].size(), process);
        return process > 0 && has_ended(process);
    }
    std::error_code failure;
    const auto written = fs::last_write_time(path, failure);
    return !failure && fs::file_time_type::clock::now() - written > longest_silence;
}

}  // namespace

std::string unique_token() {
    std::random_device chance;
    return fmt::format("{:08x}{:08x}", chance(), chance());
}

TemporaryFile::TemporaryFile(const std::string& stem)
    : path_(fmt::format("{}.{}-{}-{}.tmp", stem, this_machine(), getpid(), unique_token())) {}

TemporaryFile::~TemporaryFile() {
    unlink(path_.c_str());
}

void remove_abandoned_temporaries(const std::string& folder) {
    std::error_code ignored;
    for (fs::directory_iterator entry(folder, ignored); entry != fs::directory_iterator();
         entry.increment(ignored)) {
        if (entry->path().extension() == ".tmp" && is_abandoned(entry->path())) {
            fs::remove(entry->path(), ignored);
        }
    }
}

}  // namespace freeboard::inline run
