#include "front/cli/progress_display.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <ostream>

namespace freeboard::inline front::cli {
namespace {

constexpr std::size_t bar_width = 24;

std::string duration_text(double seconds) {
    if (seconds < 59.5) {
        return fmt::format("{:.{}f} s", seconds, seconds < 10 ? 1 : 0);
    }
    const long whole = std::lround(seconds);
    return whole < 3600 ? fmt::format("{} min {} s", whole / 60, whole % 60)
                        : fmt::format("{} h {} min", whole / 3600, whole % 3600 / 60);
}

std::string timing_text(const Progress& progress) {
    if (progress.seconds == 0) {
        return "";
    }
    if (progress.done == progress.total) {
        return " in " + duration_text(progress.seconds);
    }
    if (progress.done == progress.reused) {
        return "";
    }
    const double per_item = progress.seconds / static_cast<double>(progress.done - progress.reused);
    return ", " + duration_text(per_item * static_cast<double>(progress.total - progress.done)) + " left";
}

std::size_t percent_of(const Progress& progress) {
    return progress.done == progress.total ? 100 : 100 * progress.done / progress.total;
}

}  // namespace

std::string progress_text(const Progress& progress) {
    return fmt::format("{:3}%  {} of {} work items{}", percent_of(progress), progress.done, progress.total,
                       timing_text(progress));
}

void ProgressDisplay::show(const Progress& progress) {
    if (finished_) {
        return;
    }
    finished_ = progress.done == progress.total;
    const std::string text = progress_text(progress);
    if (terminal_) {
        out_ << fmt::format("\r[{:-<{}}] {}\x1b[K", std::string(percent_of(progress) * bar_width / 100, '#'),
                            bar_width, text)
             << std::flush;
        line_open_ = true;
    } else if (finished_ || progress.seconds >= next_line_) {
        out_ << text + "\n";
        // Lines thin out, so that a day's run does not fill its log.
        next_line_ = progress.seconds + std::clamp(progress.seconds / 4, 5.0, 300.0);
    }
}

void ProgressDisplay::notice(const std::string& text) {
    end_line();
    out_ << text + "\n";
}

void ProgressDisplay::end_line() {
    if (line_open_) {
        out_ << '\n';
        line_open_ = false;
    }
}

bool errors_reach_a_terminal() {
    const char* kind = std::getenv("TERM");
    if (kind != nullptr && std::string_view(kind) == "dumb") {
        return false;
    }
    if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) {
        return isatty(STDERR_FILENO) != 0;
    }
    // mpirun gives each rank a pipe, so look at where its own errors go.
    std::error_code ignored;
    const std::string target =
        std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", getppid()), ignored);
    return target.starts_with("/dev/pts/") || target.starts_with("/dev/tty");
}

}  // namespace freeboard::inline front::cli
