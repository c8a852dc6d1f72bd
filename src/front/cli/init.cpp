#include <filesystem>

#include "core/embedded.hpp"
#include "front/cli/command.hpp"
#include "front/cli/whole_output.hpp"

namespace freeboard::inline front::cli {
namespace {

std::vector<std::string> example_kinds() {
    std::vector<std::string> kinds;
    for (const std::string& name : embedded_names()) {
        if (name.starts_with("configs/init/")) {
            kinds.push_back(std::filesystem::path(name).stem().string());
        }
    }
    return kinds;
}

}  // namespace

Command init_command() {
    return {"init",
            "Print a commented study that runs as it stands",
            "freeboard init dam > dam.yaml",
            {{"KIND", Option::Kind::required, "What to study", example_kinds()}},
            [](const Arguments& arguments) {
                print_whole(embedded_file("configs/init/" + arguments.text("KIND") + ".yaml"));
                return done;
            }};
}

}  // namespace freeboard::inline front::cli
