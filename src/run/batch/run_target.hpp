// The name under which a run's store is to appear: what may be replaced there, and what has appeared since.
#pragma once

#include <filesystem>
#include <optional>

#include "freeboard/batch/run.hpp"
#include "freeboard/store/store.hpp"
#include "input/tables/input_files.hpp"

namespace freeboard::inline run {

class RunTarget {
public:
    /// Checks the name, as `check` does. The arguments must outlive it.
    RunTarget(const RunOptions& options, const InputFiles& files, const Provenance& provenance);

    /// Throws InputError if the name is taken by something that this run may not replace.
    void check() const;

    /// Whether there is a file with anything in it. An empty one, as `mktemp` leaves, counts as none.
    bool holds_store() const;
    /// Whether the store has this run's results. Throws InputError if it should have, and is damaged.
    bool is_finished() const;
    /// Whether a sound store with this run's results has appeared since the run began.
    bool was_finished_by_another() const;

private:
    void check_name() const;
    std::optional<std::filesystem::file_time_type> time_written() const;

    const RunOptions& options_;
    const InputFiles& files_;
    const Provenance& provenance_;
    std::optional<std::filesystem::file_time_type> written_at_start_;
};

}  // namespace freeboard::inline run
