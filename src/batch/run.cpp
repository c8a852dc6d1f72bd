#include "freeboard/batch/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "batch/crew.hpp"
#include "batch/ledger.hpp"
#include "batch/run_folder.hpp"
#include "core/digest.hpp"
#include "core/stop.hpp"

namespace freeboard {
namespace {

namespace fs = std::filesystem;

void notify(const RunOptions& options, const std::string& notice) {
    if (options.on_notice) {
        options.on_notice(notice);
    }
}

Provenance provenance_of(const Plan& plan, const InputFiles& files) {
    Provenance provenance;
    provenance.title = plan.name;
    provenance.unit_system = plan.units == UnitSystem::si ? "si" : "us";
    provenance.seed = plan.seed;
    provenance.study_text = plan.text;
    for (const auto& [path, bytes] : files.contents()) {
        provenance.input_sha256 += sha256(bytes) + "  " + path + "\n";
    }
    for (const auto& site : plan.sites) {
        provenance.site_fingerprints += site.fingerprint + "  " + site.id + "\n";
    }
    return provenance;
}

void check_target(const RunOptions& options, const InputFiles& files) {
    if (options.store.empty() || fs::is_directory(options.store)) {
        throw InputError(options.store, 0, "the store must be a file's name");
    }
    if (!fs::exists(options.store)) {
        return;
    }
    if (!fs::is_regular_file(options.store)) {
        throw InputError(options.store, 0, "is not an ordinary file");
    }
    for (const auto& [path, bytes] : files.contents()) {
        if (std::error_code ignored; fs::equivalent(path, options.store, ignored)) {
            throw InputError(options.store, 0, "is one of the study's own inputs");
        }
    }
    if (!options.force && !options.resume) {
        throw InputError(options.store, 0, "already exists; pass --force to replace it");
    }
}

/// Whether `resume` finds a finished store of these very inputs.
bool is_up_to_date(const RunOptions& options, const Provenance& provenance) {
    if (!options.resume || !fs::exists(options.store)) {
        return false;
    }
    const bool same = Store(options.store).provenance().site_fingerprints == provenance.site_fingerprints;
    if (!same && !options.force) {
        throw InputError(options.store, 0, "holds the results of other inputs; pass --force to replace it");
    }
    return same;
}

void take_stock(const RunFolder& folder, Ledger& ledger, const RunOptions& options) {
    if (!folder.is_locked()) {
        notify(options,
               "warning: this file system has no locks, so nothing stops a second run on the same store");
    }
    if (!options.resume) {
        if (!options.force && !list_segments(folder.path()).empty()) {
            throw InputError(
                options.store, 0,
                "has an unfinished run; pass --resume to continue it, or --force to start again");
        }
        folder.remove_segments();
    }
    folder.remove_temporaries();
    for (const auto& path : ledger.scan(folder.path())) {
        notify(options, fmt::format("warning: {} is damaged, so its work is done again", path));
        fs::remove(path);
    }
    if (ledger.stale_count() > 0) {
        notify(options, fmt::format("Inputs have changed: {} will not be reused",
                                    counted(ledger.stale_count(), "work item")));
    }
}

RunOutcome outcome_of(const std::string& path) {
    bool failed = false;
    Store(path).for_each_block("diagnostics", [&](const Table& block) {
        failed = failed || std::ranges::count(block.column("severity").texts, "error") > 0;
    });
    return failed ? RunOutcome::finished_with_failures : RunOutcome::finished;
}

RunOutcome lead(const Cluster& cluster, const RunOptions& options) {
    Crew crew(cluster);
    InputFiles files;
    const Plan plan = read_plan(options.study, files);
    check_target(options, files);
    for (const Problem& warning : plan.warnings) {
        // The sites' own warnings go into the store.
        if (warning.site.empty()) {
            notify(options, "warning: " + to_string(warning));
        }
    }
    const Provenance provenance = provenance_of(plan, files);
    const RunFolder folder(options.store);
    if (is_up_to_date(options, provenance)) {
        notify(options, options.store + " is already finished");
        return outcome_of(options.store);
    }

    Ledger ledger(plan);
    take_stock(folder, ledger, options);
    if (!crew.compute(plan, files, ledger.done(), options)) {
        return RunOutcome::stopped;
    }
    ledger.scan(folder.path());
    if (ledger.done_count() < plan.item_count()) {
        throw SystemError(
            fmt::format("some segments in {} are missing or damaged; check that all ranks share that "
                        "folder, then pass --resume",
                        folder.path()));
    }
    ledger.merge(provenance, folder.path() + "/store.tmp", options.store);
    folder.remove_segments();
    return outcome_of(options.store);
}

}  // namespace

RunOutcome run_study(const Cluster& cluster, const RunOptions& options) {
    RunOutcome outcome = RunOutcome::served;
    try {
        if (cluster.is_master()) {
            outcome = lead(cluster, options);
        } else {
            serve_master(cluster, options);
        }
    } catch (const Stopped&) {
        outcome = RunOutcome::stopped;
    }
    stop_flag = false;
    return outcome;
}

void request_stop() {
    stop_flag = true;
}

}  // namespace freeboard
