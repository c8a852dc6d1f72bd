#include <fmt/core.h>
#include <filesystem>
#include <iostream>

#include "cli/page_file.hpp"
#include "cli/running.hpp"
#include "freeboard/core/error.hpp"
#include "freeboard/report/html.hpp"

namespace freeboard::cli {

namespace {

std::string in_quotes(std::string_view text) {
    std::string quoted = "'";
    for (const char letter : text) {
        quoted.append(letter == '\'' ? 2 : 1, letter);
    }
    return quoted + "'";
}

std::string study_for(const Arguments& arguments) {
    const std::string file = arguments.text("INVENTORY");
    const std::string state = arguments.text("--state");
    const std::string subject = state.empty() ? std::filesystem::path(file).filename().string() : state;
    std::string study = fmt::format("study: {}\nunits: us\ninventory:\n  file: {}\n  format: nid\n",
                                    in_quotes("Screening of " + subject), in_quotes(file));
    if (!state.empty()) {
        study += fmt::format("  filter: {{state: {}}}\n", in_quotes(state));
    }
    const TableOptions table = table_options(arguments);
    for (const auto& [key, value] : {std::pair("sheet", table.sheet),
                                     {"encoding", table.encoding},
                                     {"decimal_mark", table.decimal_mark}}) {
        study += value.empty() ? "" : fmt::format("  {}: {}\n", key, in_quotes(value));
    }
    return study + "  atlas: us\n  calibration: us\n  analyses: [annual]\n";
}

int screen(const Arguments& arguments) {
    RunOptions options;
    options.study = "freeboard screen";
    options.study_text = study_for(arguments);
    if (arguments.has("--print-study")) {
        std::cout << options.study_text;
        return done;
    }
    if (!arguments.has("--output")) {
        throw InputError("name the store to write with -o, or pass --print-study");
    }
    if (!arguments.has("--report")) {
        return run_and_show(options, arguments);
    }
    const std::string page = arguments.text("--report");
    check_page_name(page);
    if (std::filesystem::weakly_canonical(std::filesystem::absolute(page)) ==
        std::filesystem::weakly_canonical(std::filesystem::absolute(arguments.text("--output")))) {
        throw InputError(page, 0, "cannot be both the store and the report");
    }
    return run_and_show(options, arguments, [&](const Store& store) {
        save_page(page, [&](std::ostream& out) { write_html(store, out, ""); });
        if (!arguments.has("--quiet")) {
            std::cout << "The report: " << page << '\n';
        }
    });
}

}  // namespace

Command screen_command() {
    return writing_a_store(
        {"screen",
         "Rank the dams of the US national inventory, as it is downloaded, with no study file",
         "freeboard screen nation.csv --state Washington -o dams.h5 --report dams.html",
         {{"INVENTORY", Option::Kind::required, "The inventory: a table, a workbook, a .gz or a .zip"},
          {"--report", Option::Kind::optional, "The HTML page to write"},
          {"--state", Option::Kind::optional, "Rank this state alone, by its name or its postal code"},
          {"--print-study", Option::Kind::flag,
           "Print the study that this command stands for, and run nothing"}},
         screen},
        Option::Kind::optional);
}

}  // namespace freeboard::cli
