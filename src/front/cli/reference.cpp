#include <iostream>

#include "front/cli/command.hpp"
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
                    std::cout << study_schema();
                } else {
                    write_table_reference(std::cout);
                }
                return done;
            }};
}

}  // namespace freeboard::inline front::cli
