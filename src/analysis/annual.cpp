#include "analysis/annual.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/annual_probability.hpp"
#include "analysis/annual_sensitivity.hpp"
#include "analysis/dam_probability.hpp"
#include "analysis/design_hydrograph.hpp"
#include "analysis/stage_frequency.hpp"
#include "analysis/upgrades.hpp"

namespace freeboard {
namespace {

constexpr double implausible_probability = 0.2;
constexpr double shown_return_period = 1000;
constexpr std::size_t stage_samples = 512;
constexpr std::size_t most_stage_samples = 32768;

constexpr ColumnSpec probability_column{"probability", Quantity::number, "yearly probability of overtopping"};
constexpr ColumnSpec expected_column{"expected_probability", Quantity::number,
                                     "the probability, averaged over the flood curve's uncertainty"};
constexpr ColumnSpec lower_column{"lower", Quantity::number, "5% bound of the probability"};
constexpr ColumnSpec upper_column{"upper", Quantity::number, "95% bound of the probability"};
constexpr ColumnSpec failure_column{"failure_probability", Quantity::number, "yearly probability of failure"};
constexpr ColumnSpec life_loss_column{"life_loss", Quantity::number, "yearly incremental loss of life"};
constexpr ColumnSpec damage_column{"damage", Quantity::money, "yearly incremental damage"};

const TableSpec& annual_table() {
    static const TableSpec spec{
        "annual",
        {probability_column,
         {"probability_se", Quantity::number, "standard error of the probability"},
         expected_column,
         lower_column,
         upper_column,
         failure_column,
         life_loss_column,
         damage_column,
         {"failure_probability_se", Quantity::number, "standard error of the failure probability"},
         {"crest_level", Quantity::length, "median level of the crest"}}};
    return spec;
}

const TableSpec& ranking_table() {
    static const TableSpec spec{
        "ranking",
        {{"rank", Quantity::number, "1 for the dam to look at first"},
         {"name", Quantity::number, "the dam's name"},
         {"hazard", Quantity::number, "hazard class"},
         probability_column,
         lower_column,
         upper_column,
         life_loss_column,
         damage_column,
         {"assumed", Quantity::number, "what the screening model filled in"},
         failure_column,
         expected_column,
         {"limit_ratio", Quantity::number,
          "the larger of the failure probability and the life loss, each over its limit"},
         {"limits", Quantity::number, "above, possibly above or below the tolerable-risk limits"},
         {"latitude", Quantity::number, "degrees north"},
         {"longitude", Quantity::number, "degrees east"},
         {"probability_limit", Quantity::number, "tolerable yearly probability of failure"},
         {"life_loss_limit", Quantity::number, "tolerable yearly loss of life"}}};
    return spec;
}

/// A dam's year, worked out as far as its overtopping probability.
class DamYear {
public:
    DamYear(const AnnualInputs& inputs, const FrequencyCurve& flood)
        : in_(inputs),
          router_(inputs.dam),
          ladder_(flood),
          load_{ladder_.scale(),
                inputs.initial_level,
                inputs.wind ? std::optional(inputs.wind->coincident()) : std::nullopt,
                {}},
          overtopping_(annual_probability(router_, load_, ladder_, inputs.sampling.target_cv,
                                          inputs.stream.branch("probability"))) {}

    /// Routes more responses until a fragility curve's probability is precise enough.
    FailureRisk assess(Results& results) {
        for (std::size_t samples = stage_samples;; samples *= 4) {
            response_.emplace(router_, load_, ladder_, samples, in_.stream.branch("stages"));
            Results trial = results;
            const FailureRisk risk = assess_failure(in_.failure, *response_, overtopping_.estimate,
                                                    in_.dam.crest_level.from_normal(0), trial);
            if (is_within(risk, in_.sampling.target_cv / 2) || samples >= most_stage_samples) {
                results = std::move(trial);
                return risk;
            }
        }
    }

    void report(Results& results) {
        const Estimate& estimate = overtopping_.estimate;
        router_.check_continuity(results);
        warn_of_probability(
            estimate, probability_at_start(DamModel(router_, load_), in_.sampling.target_cv, in_.stream),
            results);
        const FailureRisk risk = assess(results);
        if (!is_within(risk, in_.sampling.target_cv)) {
            results.warn("failure_probability did not reach sampling.target_cv; see failure_probability_se");
        }
        if (response_->was_cut_short()) {
            results.warn(cut_short_warning);
        }
        const Spread spread = ladder_.spread(overtopping_.weights);
        results.add_row(annual_table(),
                        {estimate.probability, estimate.standard_error, spread.mean, spread.lower,
                         spread.upper, risk.failure.probability, risk.life_loss, risk.damage,
                         risk.failure.standard_error, in_.dam.crest_level.from_normal(0)});
        add_ranking(risk, spread, results);
        add_stage_frequency(*response_, ladder_, *in_.dam.reservoir, results);
        if (in_.with_hydrograph) {
            add_design_hydrograph(router_, shown_return_period,
                                  in_.flood->distribution().value().upper_quantile(1 / shown_return_period),
                                  in_.initial_level.from_normal(0), results);
        }
        if (in_.with_sensitivity) {
            add_annual_sensitivity(in_, DamModel(router_, load_), ladder_,
                                   ladder_.replicated(overtopping_.weights), results);
        }
    }

    const Estimate& overtopping() const { return overtopping_.estimate; }

private:
    bool is_within(const FailureRisk& risk, double cv) const {
        return !in_.failure.fragility || risk.failure.standard_error <= cv * risk.failure.probability;
    }

    void add_ranking(const FailureRisk& risk, const Spread& spread, Results& results) const {
        const Portfolio& portfolio = *in_.portfolio;
        const double probability = overtopping_.estimate.probability;
        const double ratio = std::fmax(risk.failure.probability / portfolio.probability_limit,
                                       risk.life_loss / portfolio.life_loss_limit);
        const double upper_ratio =
            probability > 0 ? ratio * spread.upper / probability : spread.upper / portfolio.probability_limit;
        DamIdentity dam = in_.identity;
        if (!dam.assumed.empty() && probability > implausible_probability) {
            dam.assumed += "; numbers in doubt";
            results.warn(
                "by its inventory numbers this dam overtops more than one year in five, which suggests an "
                "error; check drainage_area and max_discharge");
        }
        results.add_row(
            ranking_table(),
            {missing, dam.name, hazard_names()[static_cast<std::size_t>(dam.hazard)], probability,
             spread.lower, spread.upper, risk.life_loss, risk.damage, dam.assumed, risk.failure.probability,
             spread.mean, ratio, ratio > 1 ? "above" : (upper_ratio > 1 ? "possibly above" : "below"),
             dam.latitude, dam.longitude, portfolio.probability_limit, portfolio.life_loss_limit});
    }

    const AnnualInputs& in_;
    DamRouter router_;
    FloodLadder ladder_;
    DamLoad load_;
    AnnualProbability overtopping_;
    std::optional<StageResponse> response_;
};

}  // namespace

FailureRisk failure_risk(const AnnualInputs& inputs) {
    DamYear year(inputs, *given_curve("", inputs.flood->distribution().value()));
    Results discarded("", UnitSystem::si);
    return inputs.failure.is_empty() ? FailureRisk{year.overtopping()} : year.assess(discarded);
}

AnalysisPointer make_annual(AnnualInputs inputs) {
    return make_analysis(1, [inputs = std::move(inputs)](std::size_t /*item*/, Results& results) {
        DamYear(inputs, *inputs.flood).report(results);
        if (!inputs.upgrades.empty()) {
            add_upgrades(inputs, results);
        }
    });
}

}  // namespace freeboard
