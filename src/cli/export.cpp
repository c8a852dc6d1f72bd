#include "freeboard/store/export.hpp"

#include <iostream>

#include "cli/command.hpp"
#include "cli/whole_output.hpp"
#include "core/text.hpp"

namespace freeboard::cli {

Command export_command() {
    return {"export",
            "Print a table of a store, or list its tables",
            "freeboard export doroudzan.h5 overtopping > overtopping.csv",
            {{"STORE", Option::Kind::required, "The store"},
             {"TABLE", Option::Kind::optional, "The table; without it, the tables are listed"},
             {"--format", Option::Kind::optional, "The default is csv", {"csv", "json", "geojson"}}},
            [](const Arguments& arguments) {
                const Store store(arguments.text("STORE"));
                const std::string format = arguments.text("--format", "csv");
                if (arguments.has("TABLE")) {
                    const std::map<std::string, ExportFormat> formats{{"csv", ExportFormat::csv},
                                                                      {"json", ExportFormat::json},
                                                                      {"geojson", ExportFormat::geojson}};
                    print_whole([&](std::ostream& out) {
                        export_table(store, arguments.text("TABLE"), formats.at(format), out);
                    });
                    return done;
                }
                for (const auto& name : store.table_names()) {
                    std::cout << printable(name) << '\n';
                }
                return done;
            }};
}

}  // namespace freeboard::cli
