#include <iostream>

#include "cli/command.hpp"
#include "freeboard/core/error.hpp"
#include "study/calibrate.hpp"

namespace freeboard::cli {

Command calibrate_command() {
    return {"calibrate",
            "Fit the screening to a list of overtoppings, and print an inventory's calibration block",
            "freeboard calibrate dams.yaml --incidents overtoppings.csv",
            {{"STUDY", Option::Kind::required, "A study with an inventory"},
             {"--incidents", Option::Kind::required,
              "A table of each incident's dam id, and perhaps its year and cause"},
             {"--years", Option::Kind::optional, "The list's last so many years set the level (default 5)"}},
            [](const Arguments& arguments) {
                const auto years = arguments.number("--years");
                if (years && !(*years >= 1 && *years <= 1000)) {
                    throw InputError("--years must be from 1 to 1000");
                }
                const CalibrationReport report =
                    calibrate({arguments.text("STUDY"), arguments.text("--incidents"), years,
                               table_options(arguments)});
                for (const auto& warning : report.warnings) {
                    std::cerr << "warning: " << warning << '\n';
                }
                std::cout << report.block;
                return done;
            }};
}

}  // namespace freeboard::cli
