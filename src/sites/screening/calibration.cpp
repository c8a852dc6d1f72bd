#include "sites/screening/calibration.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/embedded.hpp"

namespace freeboard::inline sites {

namespace {

constexpr Key log_odds_keys[]{each_of([] { return Names(predictor_keys.begin(), predictor_keys.end()); },
                                      "From -10 to 10", takes::number(), Need::required)};
constexpr Key calibration_keys[]{
    {"probability", "A year, for the reference dam", takes::number(Range::open_fraction), Need::required},
    {"log_odds", "What each predictor adds to the log odds", takes::block(log_odds_keys), Need::required},
    {"spread", "The sd of the probability's normal deviate among dams of one kind",
     takes::number(Range::open_fraction), Need::required},
    {"area_under_roc", "The measured skill", takes::fraction},
    {"top_tenth_share", "The measured skill", takes::fraction},
};
constexpr ValueType named_calibration = takes::one_of("us none");
constexpr Key calibration_forms[]{{"", "", takes::block(calibration_keys)}, {"", "", named_calibration}};

/// A predictor that is unknown is the reference dam's. One past the range that incidents cover is held to it.
double within(double value, double least, double most) {
    return std::isnan(value) ? 0 : std::clamp(value, least, most);
}

/// The Corps of Engineers' classes, on a continuous scale: a dam is small up to 40 ft and 1,000 acre-ft,
/// which is 0, and large from 100 ft or 50,000 acre-ft, which is 1.
double size_class(const InventoryNumbers& numbers) {
    return std::fmax(std::log(numbers.height / 12.192) / std::log(2.5),
                     std::log(numbers.max_storage / 1.2335e6) / std::log(50.0));
}

Calibration read_block(const Field& field) {
    field.has_only(calibration_keys);
    Calibration calibration;
    calibration.probability = field.required("probability").number(calibration_keys);
    const Field slopes = field.required("log_odds");
    slopes.has_only(log_odds_keys);
    for (std::size_t i = 0; i < predictor::count; ++i) {
        const Field slope = slopes.required(predictor_keys[i]);
        calibration.log_odds[i] = slope.number(log_odds_keys);
        if (std::abs(calibration.log_odds[i]) > 10) {
            slope.error("must be from -10 to 10");
        }
    }
    calibration.spread = field.required("spread").number(calibration_keys);
    calibration.area_under_roc = field["area_under_roc"].number(calibration_keys);
    calibration.top_tenth_share = field["top_tenth_share"].number(calibration_keys);
    return calibration;
}

}  // namespace

constexpr Key calibration_key{"calibration", "us, none, or a block from freeboard calibrate",
                              takes::either(calibration_forms)};

Predictors predictors_of(const CheckedDam& dam) {
    const InventoryNumbers& is = dam.numbers;
    Predictors predictors{};
    predictors[predictor::age] = within((is.year_completed - 1960) / 50, -2.2, 1.2);
    predictors[predictor::catchment] = within(std::log10(0.1 * is.drainage_area / is.max_storage), -1.7, 2.5);
    predictors[predictor::size] = within(size_class(is), 0, 2.5);
    predictors[predictor::flood_control] = dam.traits.flood_control ? 1 : 0;
    predictors[predictor::overflow_weir] = dam.role == Role::overflow_weir ? 1 : 0;
    return predictors;
}

double Calibration::kind_probability(const Predictors& predictors) const {
    const double odds =
        probability / (1 - probability) *
        std::exp(std::inner_product(predictors.begin(), predictors.end(), log_odds.begin(), 0.0));
    return odds / (1 + odds);
}

std::optional<Calibration> read_calibration(const Field& field) {
    if (field.is_map()) {
        return read_block(field);
    }
    return field.choice(words_of(named_calibration)) == "us" ? std::optional(us_calibration()) : std::nullopt;
}

const Calibration& us_calibration() {
    static const Calibration calibration = [] {
        const std::string name = "src/sites/screening/us_calibration.yaml";
        InputFiles none;
        ReadContext context(none);
        const Calibration read =
            read_block(Field(parse_yaml(embedded_file(name), name), "", context)["calibration"]);
        context.throw_if_errors();
        return read;
    }();
    return calibration;
}

}  // namespace freeboard::inline sites
