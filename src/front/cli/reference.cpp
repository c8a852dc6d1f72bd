
#include "front/cli/command.hpp"
#include "front/cli/whole_output.hpp"
#include "front/report/table_reference.hpp"
#include "run/study/schema.hpp"

namespace freeboard::inline front::cli {

Command reference_command() {
    return {"reference",
            "Print the study file's JSON Schema, or the description of every table",
            "freeboard reference schema > study.schema.json",
            {{"WHAT", Option::Kind::required, "What to print", {"schema", "tables"}}},
            [](const Arguments& arguments) {
                if (arguments.text("WHAT") == "schema") {
                    print_whole(study_schema());
                } else {
                    print_whole(write_table_reference);
                }
                return done;
            }};
}

}  // namespace freeboard::inline front::cli
