// Shows how far a run has come.
#pragma once

#include <iosfwd>
#include <string>

#include "freeboard/batch/run.hpp"

namespace freeboard::inline front::cli {

/// A bar that redraws itself on a terminal, and a plain line now and then in a log.
class ProgressDisplay {
public:
    ProgressDisplay(std::ostream& out, bool terminal) : out_(out), terminal_(terminal) {}
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;
    ~ProgressDisplay() { end_line(); }

    void show(const Progress& progress);
    void notice(const std::string& text);
    void end_line();

private:
    std::ostream& out_;
    bool terminal_;
    bool line_open_ = false;
    bool finished_ = false;
    double next_line_ = 0;
};

/// With the time left, if any time has passed.
std::string progress_text(const Progress& progress);

/// Whether standard error ends up on a terminal, directly or through `mpirun`.
bool errors_reach_a_terminal();

}  // namespace freeboard::inline front::cli
