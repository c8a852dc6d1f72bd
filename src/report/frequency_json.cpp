#include <nlohmann/json.hpp>
#include <ostream>

#include "freeboard/report/frequency.hpp"

namespace freeboard {
namespace {

using Json = nlohmann::ordered_json;

Json with_numbers(Json object, const NamedNumbers& numbers) {
    for (const auto& [name, value] : numbers) {
        object[name] = value;
    }
    return object;
}

Json to_json(const FitResult& fit) {
    Json quantiles = Json::array();
    for (const auto& each : fit.quantiles) {
        quantiles.push_back(with_numbers({{"return_period", each.return_period},
                                          {"value", each.value},
                                          {"se", each.se},
                                          {"lower", each.lower},
                                          {"upper", each.upper}},
                                         each.details));
    }
    const GoodnessOfFit& goodness = fit.goodness;
    return {{"distribution", fit.distribution},
            {"method", fit.method},
            {"parameters", with_numbers(Json::object(), fit.parameters)},
            {"details", with_numbers(Json::object(), fit.details)},
            {"log_likelihood", goodness.log_likelihood},
            {"aic", goodness.aic},
            {"ks", goodness.ks},
            {"ks_critical", goodness.ks_critical},
            {"chi_square", goodness.chi_square},
            {"chi_square_p", goodness.chi_square_p},
            {"rss", goodness.rss},
            {"pmf_return_period", fit.pmf_return_period},
            {"objections", fit.objections},
            {"se_method", fit.se_method},
            {"quantiles", quantiles}};
}

}  // namespace

void write_json(const FrequencyReport& report, std::ostream& out) {
    const OutlierReport& outliers = report.outliers;
    Json json{{"n", report.peaks.size()},
              {"outliers",
               {{"low_test", outliers.low_test},
                {"low_threshold", outliers.low_threshold},
                {"high_threshold", outliers.high_threshold},
                {"low_count", outliers.low_count},
                {"zero_count", outliers.zero_count},
                {"high_count", outliers.high_count},
                {"k", outliers.k},
                {"p_values", outliers.p_values},
                {"exact_p_values", outliers.exact_p_values}}},
              {"skew_screen", report.skew_screen},
              {"trend_p_value", report.trend_p_value},
              {"reason", report.reason},
              {"warnings", report.warnings},
              {"fits", Json::array()},
              {"failed", Json::array()},
              {"years_without_value", report.years_without_value},
              {"peaks", Json::array()}};
    for (const auto& fit : report.fits) {
        json["fits"].push_back(to_json(fit));
    }
    for (const auto& [distribution, method, reason] : report.failed) {
        json["failed"].push_back({{"distribution", distribution}, {"method", method}, {"reason", reason}});
    }
    for (const Peak& peak : report.peaks) {
        json["peaks"].push_back({{"year", peak.year ? Json(*peak.year) : Json()},
                                 {"value", peak.value},
                                 {"lower", peak.lower},
                                 {"upper", peak.upper},
                                 {"historic", peak.historic},
                                 {"excluded", peak.excluded},
                                 {"codes", peak.codes}});
    }
    out << json.dump(1, ' ', false, Json::error_handler_t::replace) << '\n';
}

}  // namespace freeboard
