#include "run/batch/run_target.hpp"

#include "freeboard/core/error.hpp"
#include "run/store/store_file.hpp"

namespace freeboard::inline run {

namespace fs = std::filesystem;

RunTarget::RunTarget(const RunOptions& options, const InputFiles& files, const Provenance& provenance)
    : options_(options), files_(files), provenance_(provenance), written_at_start_(time_written()) {
    check_name();
}

void RunTarget::check() const {
    // Opening a store takes a while, and one that has not been written since is the one that was checked.
    if (!written_at_start_ || time_written() != written_at_start_) {
        check_name();
    }
}

void RunTarget::check_name() const {
    const std::string& store = options_.store;
    if (store.empty() || fs::is_directory(store)) {
        throw InputError(store, 0, "the store must be a file's name");
    }
    if (!fs::exists(store)) {
        return;
    }
    if (!fs::is_regular_file(store)) {
        throw InputError(store, 0, "is not an ordinary file");
    }
    for (const auto& [path, bytes] : files_.contents()) {
        if (std::error_code ignored; fs::equivalent(path, store, ignored)) {
            throw InputError(store, 0, "is one of the study's own inputs");
        }
    }
    if (holds_store() && !StoreFile::is_store(store)) {
        throw InputError(
            store, 0,
            "is not a Freeboard store, or is too damaged to tell, so it is never replaced; choose "
            "another name, or remove it yourself");
    }
    if (!options_.force && !options_.resume) {
        throw InputError(store, 0, "already exists; pass --force to replace it");
    }
}

bool RunTarget::holds_store() const {
    return fs::exists(options_.store) && !fs::is_empty(options_.store);
}

bool RunTarget::is_finished() const {
    if (!holds_store()) {
        return false;
    }
    const StoreFile store(options_.store, Columns::own);
    const Provenance& found = store.provenance();
    if (found.site_fingerprints != provenance_.site_fingerprints ||
        found.study_text != provenance_.study_text || found.input_sha256 != provenance_.input_sha256) {
        return false;
    }
    store.verify();
    return true;
}

bool RunTarget::was_finished_by_another() const {
    try {
        return time_written() != written_at_start_ && is_finished();
    } catch (const InputError&) {
        return false;
    }
}

std::optional<fs::file_time_type> RunTarget::time_written() const {
    std::error_code absent;
    const auto time = fs::last_write_time(options_.store, absent);
    return absent ? std::nullopt : std::optional(time);
}

}  // namespace freeboard::inline run
