#include "freeboard/study/fit.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "cli/command.hpp"
#include "cli/page_file.hpp"
#include "core/text.hpp"
#include "freeboard/report/frequency.hpp"
#include "freeboard/report/html.hpp"

namespace freeboard::cli {
namespace {

int fit(const Arguments& arguments) {
    std::map<std::string, std::string> options;
    for (const auto& [name, values] : arguments.values) {
        if (name.starts_with("--") && name != "--format" && name != "--report" && !values.empty()) {
            std::string key = name.substr(2);
            std::ranges::replace(key, '-', '_');
            options[key] = values.front();
        }
    }
    const FrequencyReport report = fit_record(arguments.text("RECORD"), options);
    if (arguments.has("--report")) {
        options["return_periods"] = "1.02,1.1,1.25,1.5,2,5,10,25,50,100,200,500,1000";
        const FrequencyReport drawn = fit_record(arguments.text("RECORD"), options);
        save_page(arguments.text("--report"), [&](std::ostream& out) {
            write_html(report, drawn, std::filesystem::path(arguments.text("RECORD")).filename(), out);
        });
    }
    for (const auto& warning : report.warnings) {
        std::cerr << "warning: " << printable(warning) << '\n';
    }
    (arguments.text("--format") == "json" ? write_json : write_text)(report, std::cout);
    return done;
}

}  // namespace

Command fit_command() {
    constexpr auto optional = Option::Kind::optional;
    return {
        "fit",
        "Fit frequency curves to a gauge's record",
        "freeboard fit configs/peaks.csv --return-periods 10,100,1000",
        {{"RECORD", Option::Kind::required,
          "An agency's file, or a table of yearly maxima, intervals or daily values"},
         {"--column", optional, "The column of values, if there are several"},
         {"--site", optional, "The station, if the file has several"},
         {"--distribution", optional, "A family, auto (the default) or all"},
         {"--method", optional, "moments, lmoments, mle or ema; by default chosen from the record"},
         {"--return-periods", optional, "In years, such as 2,10,100"},
         {"--low-outliers", optional,
          "none, grubbs-beck, mgbt or a threshold; mgbt by default for ema, else none"},
         {"--thresholds", optional, "A table of perception thresholds: start_year, end_year, lower, upper"},
         {"--regional-skew", optional, "A regional skew of the logarithms, to weight with the station's"},
         {"--regional-skew-mse", optional, "Its mean square error"},
         {"--station-skew-mse", optional, "Replaces Bulletin 17B's formula in the weighting"},
         {"--pmf", optional, "Prefer a fit that puts this flood between 1e4 and 1e5 years"},
         {"--exclude-years", optional, "Years to leave out, such as 1913,1937"},
         {"--days", optional, "For a daily series, take the largest mean over this many days (default 1)"},
         {"--water-year-start", optional,
          "The water year's first month (default 10, or 7 for Solar Hijri dates)"},
         {"--max-missing-days", optional, "Keep years with at most this many days missing (default 0)"},
         {"--date-order", optional, "dmy or mdy, where the dates do not show it"},
         {"--bootstrap", optional, "The number of simulated records"},
         {"--seed", optional, "For the bootstrap (default 1)"},
         {"--report", optional, "Also draw the record and its fits in this HTML page"},
         {"--format", optional, "The default is text", {"text", "json"}}},
        fit};
}

}  // namespace freeboard::cli
