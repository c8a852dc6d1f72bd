#include "run/study/region.hpp"

#include <iostream>

#include "front/cli/command.hpp"
#include "front/cli/whole_output.hpp"
#include "front/report/frequency.hpp"

namespace freeboard::inline front::cli {

Command region_command() {
    return {"region",
            "Fit a regional flood model to gauges, and print it as a study's region block",
            "freeboard region gauges/*.csv --areas areas.csv --area-unit km2 --flow-unit m3/s",
            {{"GAUGE", Option::Kind::list, "The gauges' records"},
             {"--areas", Option::Kind::optional,
              "A table of each gauge's file name and drainage area; WATSTORE files need none"},
             {"--area-unit", Option::Kind::optional, "Of that table"},
             {"--flow-unit", Option::Kind::optional, "Of the records that are not USGS files"},
             {"--column", Option::Kind::optional, "The column of values, if there are several"},
             {"--distribution", Option::Kind::optional, "Of the growth curve (default gev)"}},
            [](const Arguments& arguments) {
                const RegionalModel model = fit_region_from_files(
                    {arguments.values.at("GAUGE"), arguments.text("--areas"), arguments.text("--area-unit"),
                     arguments.text("--flow-unit"), arguments.text("--distribution", "gev"),
                     table_options(arguments), arguments.text("--column")});
                for (const auto& warning : model.warnings) {
                    std::cerr << "warning: " << warning << '\n';
                }
                print_whole([&](std::ostream& out) { write_study_block(model, out); });
                return done;
            }};
}

}  // namespace freeboard::inline front::cli
