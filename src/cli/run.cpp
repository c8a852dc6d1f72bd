#include "freeboard/batch/run.hpp"

#include <cmath>
#include <csignal>
#include <iostream>

#include "cli/command.hpp"
#include "cli/progress_display.hpp"
#include "core/text.hpp"
#include "freeboard/core/error.hpp"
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

int run_on(const Cluster& cluster, RunOptions options, bool quiet) {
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
    return outcome == RunOutcome::finished ? done : sites_failed;
}

void read_shard(const std::string& text, RunOptions& options) {
    const Names parts = split(text, '/');
    const double number = parse_number(parts.front()).value_or(0);
    const double count = parse_number(parts.back()).value_or(0);
    if (parts.size() != 2 || number < 1 || number > count || count > 1e6 || number != std::floor(number) ||
        count != std::floor(count)) {
        throw InputError("--shard must be like 3/8, for the third of eight, but is \"" + text + "\"");
    }
    options.shard = static_cast<std::size_t>(number) - 1;
    options.shard_count = static_cast<std::size_t>(count);
    options.resume = true;
}

int run(const Arguments& arguments) {
    RunOptions options;
    options.study = arguments.text("STUDY");
    options.store = arguments.text("--output");
    options.resume = arguments.has("--resume");
    options.force = arguments.has("--force");
    options.checkpoint_seconds =
        arguments.number("--checkpoint-seconds").value_or(options.checkpoint_seconds);
    if (options.checkpoint_seconds < 0) {
        throw InputError("--checkpoint-seconds must not be negative");
    }
    if (arguments.has("--shard")) {
        read_shard(arguments.text("--shard"), options);
    }
    stop_on_signals();
    const Cluster cluster;
    // Everything is printed before MPI ends, since a launcher may kill us after that.
    return report_failures([&] { return run_on(cluster, options, arguments.has("--quiet")); });
}

}  // namespace

Command run_command() {
    return {
        "run",
        "Run a study, alone or under mpirun or srun",
        "mpirun -n 8 freeboard run configs/doroudzan.yaml -o doroudzan.h5",
        {{"STUDY", Option::Kind::required, "The study file"},
         {"-o,--output", Option::Kind::required, "The HDF5 store to write"},
         {"--resume", Option::Kind::flag,
          "Continue a stopped run, or update a store for the sites that changed"},
         {"--force", Option::Kind::flag, "Replace an existing store, or discard an unfinished run"},
         {"--checkpoint-seconds", Option::Kind::optional,
          "Save finished work at least this often (default 30)"},
         {"--shard", Option::Kind::optional, "Do one share, such as 3/8; a later --resume joins the shares"},
         {"--quiet", Option::Kind::flag, "Print warnings and errors only"}},
        run};
}

}  // namespace freeboard::cli
