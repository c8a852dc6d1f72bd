#include "freeboard/core/error.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/text.hpp"

namespace freeboard::inline core {
namespace {

std::string one_per_line(const std::vector<Problem>& problems) {
    std::string text;
    for (const auto& problem : problems) {
        text.append(text.empty() ? "" : "\n").append(to_string(problem));
    }
    return text;
}

}  // namespace

std::string to_string(const Problem& problem) {
    std::string text;
    if (!problem.file.empty()) {
        text = problem.line > 0 ? fmt::format("{}:{}: ", problem.file, problem.line) : problem.file + ": ";
    }
    if (!problem.site.empty()) {
        text += "site \"" + problem.site + "\": ";
    }
    return printable(text + problem.message);
}

InputError::InputError(std::vector<Problem> problems)
    : std::runtime_error(one_per_line(problems)), problems_(std::move(problems)) {}

InputError::InputError(const std::string& message) : InputError("", 0, message) {}

InputError::InputError(const std::string& file, int line, const std::string& message)
    : InputError(std::vector<Problem>{{file, line, "", message}}) {}

}  // namespace freeboard::inline core
