#include <iostream>

#include "freeboard/core/error.hpp"
#include "front/cli/command.hpp"
#include "front/cli/whole_output.hpp"
#include "input/tables/table_file.hpp"
#include "risk/calibration/calibrate.hpp"
#include "run/study/study_file.hpp"

namespace freeboard::inline front::cli {

Command calibrate_command() {
    return {"calibrate",
            "Fit the screening to a list of overtoppings, and print an inventory's calibration block",
            "freeboard calibrate dams.yaml --incidents overtoppings.csv",
            {{"STUDY", Option::Kind::required, "A study with an inventory"},
             {"--incidents", Option::Kind::required,
              "A table of each incident's dam id and year, and perhaps its cause"},
             {"--years", Option::Kind::optional, "The list's last so many years set the level (default 5)"}},
            [](const Arguments& arguments) {
                // Lists of incidents are far more complete in their last years.
                const double years = arguments.number("--years").value_or(5);
                if (years < 1 || years > 1000) {
                    throw InputError("--years must be from 1 to 1000");
                }
                InputFiles files;
                ReadContext context(files);
                const Field inventory =
                    open_study_file(arguments.text("STUDY"), context).required("inventory");
                const CalibrationReport report = calibrate(
                    inventory,
                    load_text_table(files, arguments.text("--incidents"), table_options(arguments)), years);
                for (const auto& warning : report.warnings) {
                    std::cerr << "warning: " << warning << '\n';
                }
                print_whole(report.block);
                return done;
            }};
}

}  // namespace freeboard::inline front::cli
