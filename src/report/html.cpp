#include "freeboard/report/html.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <ostream>
#include <sstream>

#include "core/embedded.hpp"
#include "core/text.hpp"
#include "freeboard/core/version.hpp"
#include "freeboard/report/frequency.hpp"
#include "report/page_data.hpp"

namespace freeboard {
namespace {

using nlohmann::json;

/// Users' text reaches the page only as JSON, in which no "<" can end the script that holds it.
void write_page(const json& data, const Names& scripts, std::ostream& out) {
    out << embedded_file("head.html") << "<style>\n"
        << embedded_file("style.css")
        << "</style>\n<main></main>\n<script type=\"application/json\" id=\"data\">"
        << boost::replace_all_copy(data.dump(-1, ' ', false, json::error_handler_t::replace), "<", "\\u003c")
        << "</script>\n<script>\n"
        << embedded_file("chart.min.js") << "\n</script>\n<script>\n\"use strict\";\n(() => {\n"
        << embedded_file("format.js") << embedded_file("dom.js") << embedded_file("charts.js");
    for (const auto script : scripts) {
        out << embedded_file(script);
    }
    out << "})();\n</script>\n</html>\n";
}

json as_json(const FrequencyReport& report) {
    std::ostringstream text;
    write_json(report, text);
    return json::parse(text.str());
}

}  // namespace

void write_html(const Store& store, std::ostream& out, const std::string& site) {
    write_page(
        page_data(store, site),
        {"data.js", "answers.js", "site_charts.js", "site.js", "ranking.js", "portfolio.js", "study.js"},
        out);
}

void write_html(const FrequencyReport& report, const FrequencyReport& drawn, const std::string& title,
                std::ostream& out) {
    json peaks = json::array();
    for (const Peak& peak : report.peaks) {
        peaks.push_back({{"value", peak.value},
                         {"return_period", peak.return_period},
                         {"kind", peak_kind(peak, report.outliers)}});
    }
    write_page({{"title", title},
                {"version", version()},
                {"report", as_json(report)},
                {"drawn", as_json(drawn)["fits"]},
                {"peaks", peaks}},
               {"record.js"}, out);
}

}  // namespace freeboard
