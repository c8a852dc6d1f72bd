#include "analyses/spillway_design/spillway_design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analyses/spillway_design/design_class.hpp"
#include "analyses/spillway_design/spillway_appraisal.hpp"
#include "analyses/spillway_design/tables.hpp"
#include "floods/frequency/sample_statistics.hpp"
#include "sites/dam/dam_router.hpp"

namespace freeboard::inline analyses {
namespace {

constexpr std::size_t most_members = 200;

double return_period(const Distribution& flood, double flow) {
    const double chance = std::isnan(flow) ? 0 : flood.exceedance(flow);
    return chance > 0 ? 1 / chance : missing;
}

class RateStudy {
public:
    RateStudy(const SpillwayDesignInputs& inputs, double rate, Results& results)
        : in_(inputs), flood_(inputs.flood->distribution().value()), rate_(rate), results_(results) {}

    void run() {
        std::map<std::string, double> choices;
        for (const std::string& method : in_.methods) {
            choices[method] = appraise(method, true);
            if (in_.alters_dam) {
                appraise(method, false);
            }
        }
        if (in_.dam) {
            DamRouter(in_.dam->dam).check_continuity(results_);
        }
        const auto [design_class, flow, reason] = recommend(in_.design_class, choices, flood_);
        const double existing = existing_capacity();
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
    double existing_capacity() {
        if (in_.design_class.existing_capacity) {
            return *in_.design_class.existing_capacity;
        }
        return in_.dam ? in_.dam->routed(results_) : missing;
    }

    /// Returns the capacity that the method picks.
    double appraise(const std::string& method, bool routed) {
        SpillwayAppraisal appraisal(in_, method, rate_, routed, results_);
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
        const auto [expected, lower, upper, unused_error] =
            in_.tabulated_damages.contains(method) ? Spread{} : optimum_spread(appraisal);
        results_.add(SpillwayDesignRow{.interest_rate = rate_,
                                       .method = name,
                                       .best_option = best,
                                       .capacity = choice.capacity,
                                       .return_period = return_period(flood_, choice.capacity),
                                       .total_cost = choice.total_cost,
                                       .dimension = in_.alters_dam ? choice.option : missing,
                                       .best_option_return_period = return_period(flood_, best),
                                       .capacity_lower = lower,
                                       .capacity_upper = upper,
                                       .capacity_expected = expected});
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
        if (!expected_flood_) {
            expected_flood_ = expected_curve(*in_.flood);
        }
        // An optimum past the options counts as infinitely far, so a bound among such ones is left missing.
        std::vector<double> capacities;
        for (const std::size_t member : ensemble->even_sample(most_members)) {
            const auto choice = appraisal.choose(ensemble->curve(member));
            const double past_the_options = choice.best_option == 0U ? -infinity : infinity;
            capacities.push_back(std::isnan(choice.capacity) ? past_the_options : choice.capacity);
        }
        std::ranges::sort(capacities);
        const auto bound = [&](double share) {
            return std::isfinite(percentile(capacities, share)) ? percentile(capacities, share) : missing;
        };
        return {appraisal.choose(*expected_flood_).capacity, bound(0.05), bound(0.95)};
    }

    const SpillwayDesignInputs& in_;
    Distribution flood_;
    std::optional<Distribution> expected_flood_;
    double rate_;
    Results& results_;
};

}  // namespace

AnalysisPointer make_spillway_design(SpillwayDesignInputs inputs) {
    const std::size_t count = inputs.interest_rates.size();
    return make_analysis(count, [inputs = std::move(inputs)](std::size_t item, Results& results) {
        RateStudy(inputs, inputs.interest_rates[item], results).run();
    });
}

}  // namespace freeboard::inline analyses
