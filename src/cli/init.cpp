#include <iostream>

#include "cli/command.hpp"
#include "core/embedded.hpp"

namespace freeboard::cli {

Command init_command() {
    return {"init",
            "Print a commented study that runs as it stands",
            "freeboard init dam > dam.yaml",
            {{"KIND",
              Option::Kind::required,
              "What to study",
              {"dam", "levee", "spillway", "portfolio", "risk"}}},
            [](const Arguments& arguments) {
                std::cout << embedded_file("configs/init/" + arguments.text("KIND") + ".yaml");
                return done;
            }};
}

}  // namespace freeboard::cli
