#include "analysis/overtopping.hpp"

#include <cmath>
#include <utility>

#include "analysis/dam_probability.hpp"
#include "analysis/design_hydrograph.hpp"
#include "analysis/peak_statistics.hpp"
#include "analysis/sensitivity.hpp"
#include "stats/normal.hpp"

namespace freeboard {
namespace {

const TableSpec& overtopping_table() {
    static const TableSpec spec{
        "overtopping",
        {{"return_period", Quantity::years, "return period of the flood"},
         {"initial_level", Quantity::length, "mean starting level"},
         {"wind_return_period", Quantity::years, "return period of the wind; missing for no wind"},
         {"peak_level_mean", Quantity::length, "mean peak still-water level"},
         {"peak_level_sd", Quantity::length, "standard deviation of the peak still-water level"},
         {"wind_rise_mean", Quantity::length, "mean wind set-up plus run-up"},
         {"beta", Quantity::number, "reliability index: mean over standard deviation of the log margin"},
         {"index_risk", Quantity::number, "risk implied by beta if the log margin were normal"},
         {"probability", Quantity::number, "probability of overtopping, given the flood and the wind"},
         {"probability_se", Quantity::number, "standard error of the probability"},
         {"probability_at_start", Quantity::number, "probability of overtopping before the flood arrives"}}};
    return spec;
}

const TableSpec& methods_table() {
    const auto& columns = overtopping_table().columns;
    static const TableSpec spec{
        "overtopping_methods",
        {columns[0], columns[1], columns[2], method_column, probability_column, error_column, beta_column}};
    return spec;
}

class Overtopping final : public Analysis {
public:
    explicit Overtopping(OvertoppingInputs inputs) : in_(std::move(inputs)) {}

    std::size_t item_count() const override { return in_.return_periods.size() * in_.starting_levels.size(); }

    void run(std::size_t item, Results& results) const override {
        const double return_period = in_.return_periods[item / in_.starting_levels.size()];
        const StartingLevel& start = in_.starting_levels[item % in_.starting_levels.size()];
        const DamRouter router(in_.dam);
        router.check_continuity(results);

        if (in_.with_hydrograph && item + 1 == item_count()) {
            add_design_hydrograph(router, return_period, in_.flood.curve->at(return_period).value,
                                  start.distribution.from_normal(0), results);
        }

        DamLoad load{in_.flood.at(return_period), start.distribution, {}, {}};
        std::vector<std::optional<WindLoad>> winds;
        for (const auto& period : in_.wind_return_periods) {
            winds.push_back(period ? std::optional(WindLoad{&in_.wind.value(), in_.wind->speed.at(*period)})
                                   : std::nullopt);
        }
        const PeakStatistics peaks = sample_peaks(router, load, winds, in_.settings.sampling,
                                                  in_.settings.stream.branch("moments"), results);

        for (std::size_t w = 0; w < winds.size(); ++w) {
            load.wind = winds[w];
            const auto [total, at_start] = overtopping_probability(
                router, load, in_.settings.sampling.target_cv, in_.settings.stream.branch("probability"));
            warn_of_probability(total, at_start, results);

            const RunningMoments& margin = peaks.by_wind[w].log_margin;
            const double beta = margin.mean() / margin.sd();
            results.add_row(
                overtopping_table(),
                {return_period, start.key, in_.wind_return_periods[w].value_or(missing), peaks.level.mean(),
                 peaks.level.sd(), peaks.by_wind[w].rise.mean(), std::isfinite(beta) ? beta : missing,
                 normal_cdf(-beta), total.probability, total.standard_error, at_start.probability});
            if (in_.with_sensitivity) {
                const DamModel model(router, load);
                add_sensitivity(
                    {"overtopping", return_period, start.key, in_.wind_return_periods[w].value_or(missing)},
                    model.inputs(), model.limit_state().margin, in_.settings.sampling.samples,
                    in_.settings.stream, results);
            }
            for (const std::string& method : in_.settings.methods) {
                const DamModel model(router, load);
                const ReliabilityResult result = in_.settings.assess(model.limit_state(), method, results);
                results.add_row(methods_table(),
                                {return_period, start.key, in_.wind_return_periods[w].value_or(missing),
                                 method, result.probability, result.probability_se, result.beta});
            }
        }
    }

private:
    OvertoppingInputs in_;
};

}  // namespace

AnalysisPointer make_overtopping(OvertoppingInputs inputs) {
    return std::make_shared<Overtopping>(std::move(inputs));
}

}  // namespace freeboard
