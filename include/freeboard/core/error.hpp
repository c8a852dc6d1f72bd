#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace freeboard::inline core {

/// Something to tell the user about an input. A zero line or an empty file or site means none applies.
struct Problem {
    std::string file;
    int line = 0;
    std::string site;
    std::string message;

    bool operator==(const Problem&) const = default;
};

/// Reads as `dams.yaml:41: site "mill-creek": message`.
std::string to_string(const Problem& problem);

/// Bad usage or input. Holds every problem found; `what()` has one on each line.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::vector<Problem> problems);
    explicit InputError(const std::string& message);
    InputError(const std::string& file, int line, const std::string& message);

    const std::vector<Problem>& problems() const { return problems_; }

private:
    std::vector<Problem> problems_;
};

/// A calculation that cannot give a trustworthy answer for its inputs.
class NumericalError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The machine failed us: a full disk, for example.
class SystemError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace freeboard::inline core
