#include "freeboard/batch/status.hpp"

#include <iostream>

#include "core/text.hpp"
#include "front/cli/command.hpp"
#include "front/cli/progress_display.hpp"
#include "front/report/summary.hpp"

namespace freeboard::inline front::cli {
namespace {

int status(const Arguments& arguments) {
    const std::string path = arguments.text("STORE");
    RunStatus run = run_status(path);
    if (run.state == RunStatus::State::finished) {
        const Store store(path);
        std::cout << "finished\n";
        write_diagnostics_summary(store, std::cerr);
        write_summary(store, std::cout);
        return done;
    }
    const bool running = run.state == RunStatus::State::running;
    run.progress.seconds = running ? run.progress.seconds : 0;
    std::cout << (running ? "running: " : "stopped: ")
              << (run.progress.total > 0 ? std::string(trim(progress_text(run.progress)))
                                         : "no work done yet")
              << '\n'
              << counted(run.saved, "work item") << " saved"
              << (running ? "\n" : "; run again with --resume to continue\n");
    if (run.damaged_segments > 0) {
        std::cout << counted(run.damaged_segments, "segment") << " damaged, whose work will be done again\n";
    }
    return done;
}

}  // namespace

Command status_command() {
    return {"status",
            "Show the progress of a running, stopped or finished run",
            "freeboard status portfolio.h5",
            {{"STORE", Option::Kind::required, "The store"}},
            status};
}

}  // namespace freeboard::inline front::cli
