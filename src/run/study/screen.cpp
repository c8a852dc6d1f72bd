#include "freeboard/study/screen.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace freeboard::inline run {
namespace {

std::string in_quotes(std::string_view text) {
    std::string quoted = "'";
    for (const char letter : text) {
        quoted.append(letter == '\'' ? 2 : 1, letter);
    }
    return quoted + "'";
}

}  // namespace

std::string screening_study(const std::string& inventory, const std::string& state,
                            const TableOptions& table) {
    const std::string subject = state.empty() ? std::filesystem::path(inventory).filename().string() : state;
    std::string study = fmt::format("study: {}\nunits: us\ninventory:\n  file: {}\n  format: nid\n",
                                    in_quotes("Screening of " + subject), in_quotes(inventory));
    if (!state.empty()) {
        study += fmt::format("  filter: {{state: {}}}\n", in_quotes(state));
    }
    for (const auto& [key, value] : {std::pair("sheet", table.sheet),
                                     {"encoding", table.encoding},
                                     {"decimal_mark", table.decimal_mark}}) {
        study += value.empty() ? "" : fmt::format("  {}: {}\n", key, in_quotes(value));
    }
    return study + "  atlas: us\n  calibration: us\n  analyses: [annual]\n";
}

}  // namespace freeboard::inline run
