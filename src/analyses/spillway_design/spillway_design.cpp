#include "analyses/spillway_design/spillway_design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analyses/spillway_design/design_class.hpp"
#include "analyses/spillway_design/spillway_appraisal.hpp"
#include "analyses/spillway_design/tables.hpp"
#include "floods/frequency/sample_statistics.hpp"

namespace freeboard::inline analyses {
namespace {

constexpr std::size_t most_members = 200;

double return_period(const Distribution& flood, double flow) {
    const double chance = std::isnan(flow) ? 0 : flood.exceedance(flow);
    return chance > 0 ? 1 / chance : missing;
}

class SpillwayStudy {
public:
    SpillwayStudy(const SpillwayDesignInputs& inputs, Results& results)
        : in_(inputs),
          fitted_(peaks(inputs.flood->distribution().value())),
          expected_(peaks(expected_curve(*inputs.flood))),
          flood_(inputs.flood_uncertainty ? expected_ : fitted_),
          capacities_(inputs, flood_, results),
          results_(results) {}

    void run(double rate) {
        rate_ = rate;
        std::map<std::string, double> choices;
        for (const std::string& method : in_.methods) {
            choices[method] = appraise(method, true);
            if (in_.alters_dam) {
                appraise(method, false);
            }
        }
        const auto [design_class, flow, reason] = recommend(in_.design_class, choices, flood_);
        const double existing =
            in_.design_class.existing_capacity ? *in_.design_class.existing_capacity : capacities_.existing();
        results_.add(RecommendationRow{.interest_rate = rate_,
                                       .design_class = static_cast<double>(design_class),
                                       .design_flood = flow,
                                       .return_period = return_period(flood_, flow),
                                       .existing_capacity = existing,
                                       .existing_return_period = return_period(flood_, existing),
                                       .shortfall = flow - existing,
                                       .reason = reason});
    }

private:
    Distribution peaks(const Distribution& flood) const {
        return in_.peak_ratio == 1 ? flood : flood.rescaled(0, in_.peak_ratio);
    }

    /// Returns the capacity that the method picks.
    double appraise(const std::string& method, bool routed) {
        SpillwayAppraisal appraisal(in_, method, rate_, routed, capacities_);
        const std::string name = routed ? method : method + "_unrouted";
        add_options(appraisal, name, method == "pmrm");

        const auto choice = appraisal.choose(flood_);
        const double best =
            choice.best_option ? appraisal.capacity(in_.options[*choice.best_option]) : missing;
        if (choice.at_edge) {
            results_.warn(
                codes.optimum_at_edge,
                fmt::format("at an interest rate of {:g} the optimum by {} is at or past the edge of the "
                            "options; widen them",
                            rate_, name));
        }
        const bool varies = in_.flood->is_uncertain() && !in_.tabulated_damages.contains(method);
        const Spread spread = varies ? optimum_spread(appraisal) : Spread{};
        results_.add(SpillwayDesignRow{
            .interest_rate = rate_,
            .method = name,
            .best_option = best,
            .capacity = choice.capacity,
            .return_period = return_period(flood_, choice.capacity),
            .total_cost = choice.total_cost,
            .dimension = in_.alters_dam ? choice.option : missing,
            .best_option_return_period = return_period(flood_, best),
            .capacity_lower = spread.lower,
            .capacity_upper = spread.upper,
            .capacity_expected = spread.mean,
            .capacity_fitted = varies ? appraisal.choose(fitted_).capacity : choice.capacity});
        // An option at the edge must not stand for an optimum that lies above it.
        return choice.at_edge ? std::fmax(best, choice.capacity) : best;
    }

    void add_options(SpillwayAppraisal& appraisal, const std::string& name, bool partitioned) {
        std::vector<std::pair<double, double>> costs_and_damages;
        for (const double option : in_.options) {
            costs_and_damages.emplace_back(appraisal.cost(option), appraisal.damage(flood_, option));
        }
        for (std::size_t i = 0; i < in_.options.size(); ++i) {
            const auto own = costs_and_damages[i];
            const double capacity = appraisal.capacity(in_.options[i]);
            const auto mean_damage = [&](double low, double high) {
                return partitioned && appraisal.uses_damage_formula()
                           ? in_.damage.expected(flood_, capacity, low, high)
                           : missing;
            };
            const bool beaten = std::ranges::any_of(costs_and_damages, [&](const auto& other) {
                return other.first <= own.first && other.second <= own.second && other != own;
            });
            const double efficient = beaten ? 0 : 1;
            results_.add(SpillwayOptionRow{.interest_rate = rate_,
                                           .method = name,
                                           .capacity = capacity,
                                           .return_period = return_period(flood_, capacity),
                                           .cost = own.first,
                                           .expected_damage = own.second,
                                           .total_cost = own.first + own.second,
                                           .dimension = in_.alters_dam ? in_.options[i] : missing,
                                           .f2 = mean_damage(0, in_.lower_partition),
                                           .f3 = mean_damage(in_.lower_partition, in_.partition),
                                           .f4 = partitioned ? own.second : missing,
                                           .f5 = mean_damage(0, 1),
                                           .efficient = partitioned ? efficient : missing});
        }
    }

    /// Its mean is the optimum on the expected curve.
    Spread optimum_spread(SpillwayAppraisal& appraisal) {
        const EnsemblePointer ensemble = in_.flood->ensemble();
        if (ensemble->empty()) {
            return {};
        }
        // An optimum past the options counts as infinitely far, so a bound among such ones is left missing.
        std::vector<double> capacities;
        for (const std::size_t member : ensemble->even_sample(most_members)) {
            const auto choice = appraisal.choose(peaks(ensemble->curve(member)));
            const double past_the_options = choice.best_option == 0U ? -infinity : infinity;
            capacities.push_back(std::isnan(choice.capacity) ? past_the_options : choice.capacity);
        }
        std::ranges::sort(capacities);
        const auto bound = [&](double share) {
            return std::isfinite(percentile(capacities, share)) ? percentile(capacities, share) : missing;
        };
        return {appraisal.choose(expected_).capacity, bound(0.05), bound(0.95)};
    }

    const SpillwayDesignInputs& in_;
    /// All three are of peaks. Decisions rest on the last.
    Distribution fitted_;
    Distribution expected_;
    Distribution flood_;
    OptionCapacities capacities_;
    double rate_ = 0;
    Results& results_;
};

}  // namespace

AnalysisPointer make_spillway_design(SpillwayDesignInputs inputs) {
    return make_analysis(1, [inputs = std::move(inputs)](std::size_t /*item*/, Results& results) {
        SpillwayStudy study(inputs, results);
        for (const double rate : inputs.interest_rates) {
            study.run(rate);
        }
    });
}

}  // namespace freeboard::inline analyses
