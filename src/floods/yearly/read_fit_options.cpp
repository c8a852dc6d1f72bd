#include "floods/yearly/read_fit_options.hpp"

#include <algorithm>

#include "input/tables/stated_unit.hpp"

namespace freeboard::inline floods {

namespace {

void read_low_outliers(const Field& field, const RecordUse& use, FitOptions& options) {
    std::string_view text = field.is_scalar() ? trim(field.node()->text) : "";
    if (take_number(text)) {
        options.low_outliers = LowOutlierTest::fixed;
        options.low_threshold = read_record_value(field, use, options.unit).value_or(0);
    } else if (const std::string test = field.choice({"none", "grubbs-beck", "mgbt"}); !test.empty()) {
        const auto named_test = test == "mgbt" ? LowOutlierTest::mgbt : LowOutlierTest::grubbs_beck;
        options.low_outliers = test == "none" ? LowOutlierTest::none : named_test;
    }
}

void read_regional_skew(const Field& block, FitOptions& options) {
    if (block["regional_skew"] || block["regional_skew_mse"] || block["station_skew_mse"]) {
        options.regional_skew = {
            block.required("regional_skew").number(Quantity::number),
            block.required("regional_skew_mse").number(Quantity::number, Range::non_negative),
            block["station_skew_mse"].optional_number(Quantity::number, Range::positive)};
        if (std::abs(options.regional_skew->skew) > 3) {
            block["regional_skew"].error("must be from -3 to 3");
        }
    }
    const std::string weighting = block["skew_weighting"].choice({"inv", "erl", "hwn"});
    if (!weighting.empty() && !options.regional_skew) {
        block["skew_weighting"].error("needs a regional skew");
    } else if (!weighting.empty() && options.regional_skew &&
               options.regional_skew->weighting != SkewWeighting::regional_only) {
        options.regional_skew->weighting = skew_weighting_named(weighting);
    }
}

/// One list of years, mean and sd, or a list of such lists.
std::vector<QuantilePrior> read_quantile_priors(const Field& field, const RecordUse& use, double unit) {
    const std::vector<Field> items = field.items();
    std::vector<QuantilePrior> priors;
    for (const Field& prior : items.empty() || items.front().is_list() ? items : std::vector{field}) {
        const std::vector<Field> parts = prior.items();
        if (parts.size() != 3) {
            prior.error("needs three values: the return period in years, the flood's mean and its sd");
            return {};
        }
        priors.push_back({parts[0].number(Quantity::years, Range::above_one),
                          read_unambiguous_value(parts[1], use, unit).value_or(missing),
                          read_unambiguous_value(parts[2], use, unit).value_or(missing)});
    }
    std::ranges::stable_sort(priors, {}, &QuantilePrior::return_period);
    for (std::size_t i = 1; i < priors.size(); ++i) {
        if (priors[i].return_period == priors[i - 1].return_period || priors[i].mean <= priors[i - 1].mean) {
            field.error("must have return periods that differ, and means that rise with them");
        }
    }
    return priors;
}

}  // namespace

std::optional<double> read_record_value(const Field& field, const RecordUse& use, double unit) {
    if (!use.quantity || (field.is_scalar() && parse_number(field.node()->text))) {
        return field.optional_number(Quantity::number, Range::positive);
    }
    const auto value = field.optional_number(*use.quantity, Range::positive);
    return value ? std::optional(*value / unit) : std::nullopt;
}

std::optional<double> read_unambiguous_value(const Field& field, const RecordUse& use, double unit) {
    if (use.quantity && field.is_scalar() && parse_number(field.node()->text) &&
        !is_same_size(unit, default_unit(*use.quantity, field.context().units).size)) {
        field.error("needs its unit, because the record's is not the study's");
    }
    return read_record_value(field, use, unit);
}

void read_fit_options(const Field& block, const RecordUse& use, FitOptions& options) {
    options.stream = use.stream;
    Names choices = fit_family_names();
    choices.insert(choices.begin(), {"auto", "all", "averaged"});
    if (block["distribution"]) {
        options.distribution = block["distribution"].choice(choices);
    }
    if (block["method"]) {
        options.method = read_fit_method(block["method"]);
    }
    options.pmf = read_record_value(block["pmf"], use, options.unit);
    options.bootstrap_count = read_replicate_count(block["bootstrap"]);
    options.draw_count = block["draws"].whole_number(64, 4'000'000);
    read_low_outliers(block["low_outliers"], use, options);
    read_regional_skew(block, options);
    if (block["prior"] || block["prior_quantile"]) {
        options.priors = {block["prior"].choice({"flat", "jeffreys"}) != "flat",
                          read_quantile_priors(block["prior_quantile"], use, options.unit)};
    }
    const bool is_bayesian =
        options.method == FitMethod::bayesian || options.priors || options.draw_count || block["peak_errors"];
    if (block["station_skew_mse"] && is_bayesian) {
        block["station_skew_mse"].error(
            "is not for a Bayesian fit, whose likelihood weighs the station's skew");
    }
    if (block["skew_weighting"] && (is_bayesian || options.method == FitMethod::moments)) {
        block["skew_weighting"].error("is for the method ema alone");
    }
}

std::optional<FitMethod> read_fit_method(const Field& field) {
    const Names& names = fit_method_names();
    const auto found = std::ranges::find(names, field.choice(names));
    return found == names.end() ? std::nullopt : std::optional(static_cast<FitMethod>(found - names.begin()));
}

std::optional<std::size_t> read_replicate_count(const Field& field) {
    return field.whole_number(50, 1'000'000);
}

}  // namespace freeboard::inline floods
