#include "analyses/overtopping/overtopping.hpp"

#include <cmath>
#include <utility>

#include "analyses/overtopping/peak_statistics.hpp"
#include "analyses/overtopping/tables.hpp"
#include "analyses/sensitivity/indices.hpp"
#include "math/stats/normal.hpp"
#include "sites/dam/dam_probability.hpp"
#include "sites/dam/design_hydrograph.hpp"

namespace freeboard::inline analyses {
namespace {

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
            if (!period) {
                winds.emplace_back();
            } else {
                const Wind& wind = in_.wind.value();
                winds.emplace_back(std::isnan(*period) ? wind.coincident()
                                                       : WindLoad{&wind, wind.speed.at(*period)});
            }
        }
        const PeakStatistics peaks = sample_peaks(router, load, winds, in_.settings.sampling,
                                                  in_.settings.stream.branch("moments"), results);

        for (std::size_t w = 0; w < winds.size(); ++w) {
            load.wind = winds[w];
            const double wind_period = in_.wind_return_periods[w].value_or(missing);
            const auto [total, at_start] = overtopping_probability(
                router, load, in_.settings.sampling.target_cv, in_.settings.stream.branch("probability"));
            warn_of_probability(total, at_start, results);

            const RunningMoments& margin = peaks.by_wind[w].log_margin;
            const double beta = margin.mean() / margin.sd();
            results.add(OvertoppingRow{.return_period = return_period,
                                       .initial_level = start.key,
                                       .wind_return_period = wind_period,
                                       .peak_level_mean = peaks.level.mean(),
                                       .peak_level_sd = peaks.level.sd(),
                                       .wind_rise_mean = peaks.by_wind[w].rise.mean(),
                                       .beta = std::isfinite(beta) ? beta : missing,
                                       .index_risk = normal_cdf(-beta),
                                       .probability = total.probability,
                                       .probability_se = total.standard_error,
                                       .probability_at_start = at_start.probability});
            if (in_.with_sensitivity) {
                const DamModel model(router, load);
                add_sensitivity({"overtopping", return_period, start.key, wind_period}, model.inputs(),
                                model.limit_state().margin, in_.settings.sampling.samples,
                                in_.settings.stream, results);
            }
            for (const std::string& method : in_.settings.methods) {
                const DamModel model(router, load);
                const ReliabilityResult result = in_.settings.assess(model.limit_state(), method, results);
                results.add(OvertoppingMethodRow{.return_period = return_period,
                                                 .initial_level = start.key,
                                                 .wind_return_period = wind_period,
                                                 .method = method,
                                                 .probability = result.probability,
                                                 .probability_se = result.probability_se,
                                                 .beta = result.beta});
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

}  // namespace freeboard::inline analyses
