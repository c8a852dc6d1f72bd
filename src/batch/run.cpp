#include "freeboard/batch/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "batch/crew.hpp"
#include "batch/merge.hpp"
#include "batch/run_folder.hpp"
#include "core/digest.hpp"
#include "core/stop.hpp"
#include "store/segment.hpp"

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
    for (const Problem& warning : plan.warnings) {
        provenance.study_warnings += warning.site.empty() ? warning.message + "\n" : "";
    }
    return provenance;
}

bool is_same_run(const Provenance& a, const Provenance& b) {
    return a.site_fingerprints == b.site_fingerprints && a.study_text == b.study_text &&
           a.input_sha256 == b.input_sha256;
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

void say_what_is_kept(const Plan& plan, const Ledger& ledger, const RunOptions& options) {
    if (const auto& changed = ledger.changed_sites(); !changed.empty()) {
        Names shown(changed.begin(),
                    std::next(changed.begin(), std::min(static_cast<long>(changed.size()), 10L)));
        notify(options,
               fmt::format("The inputs or the program have changed for {}, to be computed again: {}{}",
                           counted(changed.size(), "site"), join(shown),
                           changed.size() > shown.size() ? ", ..." : ""));
    }
    if (ledger.done_count() > 0) {
        notify(options, fmt::format("Resuming with {} of {} done", ledger.done_count(),
                                    counted(plan.item_count(), "work item")));
    }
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
    } else if (fs::exists(options.store)) {
        ledger.adopt(options.store);
    }
    for (const auto& path : ledger.scan(folder.path())) {
        notify(options, fmt::format("warning: {} is damaged, so its work is done again", path));
        fs::remove(path);
    }
}

/// Shards take turns at short runs of items, so that each gets its share of the slow sites.
std::vector<bool> not_to_do(const Ledger& ledger, const RunOptions& options) {
    std::vector<bool> skipped = ledger.done();
    const std::size_t run_length =
        std::clamp<std::size_t>(skipped.size() / (64 * options.shard_count), 1, 64);
    for (std::size_t item = 0; item < skipped.size(); ++item) {
        skipped[item] = skipped[item] || item / run_length % options.shard_count != options.shard.value_or(0);
    }
    return skipped;
}

/// Keeps the folder's note of progress fresh, and shows a shard its own share alone.
RunOptions reporting_to(const RunFolder& folder, RunOptions options, std::size_t already_done) {
    options.on_progress = [&folder, already_done, shard = options.shard, show = options.on_progress,
                           next_note = 0.0](Progress progress) mutable {
        if (progress.seconds >= next_note || progress.done == progress.total) {
            folder.note_progress(shard ? Progress{already_done, progress.total, already_done, 0} : progress);
            next_note = progress.seconds + 1;
        }
        if (show) {
            show(shard ? Progress{progress.done - progress.reused, progress.total - progress.reused, 0,
                                  progress.seconds}
                       : progress);
        }
    };
    return options;
}

RunOutcome outcome_of(const std::string& path) {
    bool failed = false;
    Store(path).for_each_block(std::string(DiagnosticRow::table.name), [&](const Table& block) {
        failed = failed ||
                 std::ranges::count(values_in(block, &DiagnosticRow::severity), name_of(Severity::error)) > 0;
    });
    return failed ? RunOutcome::finished_with_failures : RunOutcome::finished;
}

RunOutcome lead(const Cluster& cluster, const RunOptions& options) {
    Crew crew(cluster);
    if (options.shard_count == 0 || options.shard.value_or(0) >= options.shard_count ||
        (options.shard ? !options.resume : options.shard_count > 1)) {
        throw InputError("a shard needs resume, and a number below the count of shards");
    }
    InputFiles files;
    const Plan plan = read_plan(options.study, files);
    check_target(options, files);
    for (const Problem& warning : plan.warnings) {
        // The sites' own warnings come at the end, from the store.
        if (warning.site.empty()) {
            notify(options, "warning: " + to_string(warning));
        }
    }
    const Provenance provenance = provenance_of(plan, files);
    const RunFolder folder(options.store, options.shard);
    // Another run may have finished the store while we waited for its lock.
    check_target(options, files);
    if (options.resume && fs::exists(options.store) &&
        is_same_run(Store(options.store).provenance(), provenance)) {
        notify(options, options.store + " is already finished");
        if (options.shard) {
            return RunOutcome::shard_finished;
        }
        folder.remove_segments();
        return outcome_of(options.store);
    }
    if (!options.shard) {
        folder.remove_temporaries();
    }

    Ledger ledger(plan);
    take_stock(folder, ledger, options);
    say_what_is_kept(plan, ledger, options);
    try {
        if (!crew.compute(plan, files, not_to_do(ledger, options),
                          reporting_to(folder, options, ledger.done_count()))) {
            return RunOutcome::stopped;
        }
        if (options.shard) {
            return RunOutcome::shard_finished;
        }
        ledger.scan(folder.path());
        if (ledger.done_count() < plan.item_count()) {
            throw SystemError(fmt::format(
                "some segments in {} are missing or damaged; check that all ranks share that folder",
                folder.path()));
        }
        merge(plan, ledger, provenance, folder.path() + "/store.tmp", options.store);
    } catch (const SystemError& failure) {
        throw SystemError(
            fmt::format("{}\nThe work that was saved is kept; once that is mended, run again with --resume.",
                        failure.what()));
    }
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
