#include "freeboard/study/check.hpp"

#include <iostream>

#include "core/text.hpp"
#include "front/cli/command.hpp"

namespace freeboard::inline front::cli {

Command check_command() {
    return {"check",
            "List a study's errors and warnings, and the size of its run",
            "freeboard check configs/doroudzan.yaml",
            {{"STUDY", Option::Kind::required, "The study file"}},
            [](const Arguments& arguments) {
                const StudyCheck study = check_study(arguments.text("STUDY"));
                for (const auto& warning : study.warnings) {
                    std::cerr << "warning: " << to_string(warning) << '\n';
                }
                for (const auto& [file, sentences] : study.readings) {
                    std::cout << printable(file) << '\n';
                    for (const auto& sentence : sentences) {
                        std::cout << "  " << printable(sentence) << ".\n";
                    }
                }
                std::cout << arguments.text("STUDY") << ": no errors, "
                          << counted(study.warnings.size(), "warning") << '\n'
                          << counted(study.sites, "site") << ", " << counted(study.work_items, "work item")
                          << ", " << counted(study.input_files, "input file") << '\n';
                return done;
            }};
}

}  // namespace freeboard::inline front::cli
