#include "freeboard/report/html.hpp"
#include "front/cli/command.hpp"
#include "front/report/page_file.hpp"

namespace freeboard::inline front::cli {

Command report_command() {
    return {"report",
            "Write a store's results as one HTML page that works offline",
            "freeboard report doroudzan.h5 -o doroudzan.html",
            {{"STORE", Option::Kind::required, "The store"},
             {"-o,--output", Option::Kind::required, "The page to write"},
             {"--site", Option::Kind::optional, "Report on this site alone"}},
            [](const Arguments& arguments) {
                const Store store(arguments.text("STORE"));
                save_page(arguments.text("--output"),
                          [&](std::ostream& out) { write_html(store, out, arguments.text("--site")); });
                return done;
            }};
}

}  // namespace freeboard::inline front::cli
