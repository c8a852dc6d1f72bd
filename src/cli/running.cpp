#include "cli/running.hpp"

#include <csignal>
#include <iostream>

#include "cli/progress_display.hpp"
#include "freeboard/report/summary.hpp"

namespace freeboard::cli {

namespace {

void stop_on_signals() {
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { request_stop(); };
    action.sa_flags = SA_RESTART;
    for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) {
        sigaction(signal, &action, nullptr);
    }
}

int run_on(const Cluster& cluster, RunOptions options, bool quiet,
           const std::function<void(const Store&)>& when_finished) {
    ProgressDisplay display(std::cerr, errors_reach_a_terminal());
    options.on_notice = [&](const std::string& notice) { display.notice(notice); };
    if (!quiet) {
        options.on_progress = [&](const Progress& progress) { display.show(progress); };
    }
    const RunOutcome outcome = run_study(cluster, options);
    display.end_line();
    if (outcome == RunOutcome::served || outcome == RunOutcome::shard_finished) {
        return done;
    }
    if (outcome == RunOutcome::stopped) {
        std::cerr << "Stopped. Finished work is saved; run again with --resume to continue.\n";
        return stopped_early;
    }
    const Store store(options.store);
    write_diagnostics_summary(store, std::cerr);
    if (!quiet) {
        write_summary(store, std::cout);
        std::cout << "\nAll results: freeboard export " << options.store << " TABLE\n";
    }
    if (when_finished) {
        when_finished(store);
    }
    return outcome == RunOutcome::finished ? done : sites_failed;
}

}  // namespace

Command writing_a_store(Command command, Option::Kind store) {
    command.options.insert(
        command.options.end(),
        {{"-o,--output", store, "The HDF5 store to write"},
         {"--resume", Option::Kind::flag,
          "Continue a stopped run, or update a store for the sites that changed"},
         {"--force", Option::Kind::flag, "Replace an existing store, or discard an unfinished run"},
         {"--quiet", Option::Kind::flag, "Print warnings and errors only"}});
    return command;
}

int run_and_show(RunOptions options, const Arguments& arguments,
                 const std::function<void(const Store&)>& when_finished) {
    options.store = arguments.text("--output");
    options.resume = options.resume || arguments.has("--resume");
    options.force = arguments.has("--force");
    stop_on_signals();
    const Cluster cluster;
    // Everything is printed before MPI ends, since a launcher may kill us after that.
    return report_failures([&] { return run_on(cluster, options, arguments.has("--quiet"), when_finished); });
}

}  // namespace freeboard::cli
