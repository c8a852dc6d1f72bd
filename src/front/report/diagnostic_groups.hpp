// A store's diagnostics counted by their codes, so that a nation's warnings fit on a screen.
#pragma once

#include <string>
#include <vector>

#include "freeboard/store/store.hpp"

namespace freeboard::inline front {

struct DiagnosticGroup {
    struct Example {
        std::string site;
        std::string message;
    };

    std::string severity;
    /// Empty in a store from before there were codes.
    std::string code;
    std::size_t count = 0;
    std::size_t sites = 0;
    /// The first few, each with a message of its own.
    std::vector<Example> examples = {};
    std::string last_site = {};
};

/// Errors come first, then skips, then warnings; within each, the largest group.
std::vector<DiagnosticGroup> group_diagnostics(const Store& store);

}  // namespace freeboard::inline front
