#include "analysis/spillway_design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/dam_router.hpp"
#include "analysis/design_class.hpp"
#include "analysis/spillway_appraisal.hpp"
#include "frequency/sample_statistics.hpp"

namespace freeboard {
namespace {

constexpr std::size_t most_replicates = 200;

constexpr ColumnSpec rate_column{"interest_rate", Quantity::number, "yearly interest rate"};
constexpr ColumnSpec method_column{"method", Quantity::number, "economic method"};
constexpr ColumnSpec period_column{"return_period", Quantity::years, "return period of that flood"};
constexpr ColumnSpec total_column{"total_cost", Quantity::money, "cost plus expected damage"};
constexpr ColumnSpec dimension_column{"dimension", Quantity::length,
                                      "spillway length or crest raise that gives the capacity"};

const TableSpec& options_table() {
    static const TableSpec spec{
        "spillway_options",
        {rate_column,
         method_column,
         {"capacity", Quantity::flow, "largest flood passed safely"},
         period_column,
         {"cost", Quantity::money, "cost, as the method counts it"},
         {"expected_damage", Quantity::money, "expected damage, as the method counts it"},
         total_column,
         dimension_column,
         {"f2", Quantity::money, "PMRM: mean damage of frequent floods"},
         {"f3", Quantity::money, "PMRM: mean damage of intermediate floods"},
         {"f4", Quantity::money, "PMRM: mean damage of extreme floods"},
         {"f5", Quantity::money, "PMRM: mean damage of all floods"},
         {"efficient", Quantity::number, "PMRM: 1 if no option beats this on both cost and f4, else 0"}}};
    return spec;
}

const TableSpec& design_table() {
    static const TableSpec spec{
        "spillway_design",
        {rate_column,
         method_column,
         {"best_option", Quantity::flow, "capacity of the best option"},
         {"capacity", Quantity::flow, "capacity at the continuous optimum"},
         period_column,
         total_column,
         dimension_column,
         {"best_option_return_period", Quantity::years, "return period of the best option"},
         {"capacity_lower", Quantity::flow, "5% point of the optimum over the flood curve's uncertainty"},
         {"capacity_upper", Quantity::flow, "95% point of the optimum over the flood curve's uncertainty"},
         {"capacity_expected", Quantity::flow, "optimum on the expected flood curve"}}};
    return spec;
}

const TableSpec& recommendation_table() {
    static const TableSpec spec{
        "spillway_recommendation",
        {rate_column,
         {"design_class", Quantity::number, "1, 2 or 3"},
         {"design_flood", Quantity::flow, "recommended design flood"},
         period_column,
         {"existing_capacity", Quantity::flow, "largest flood that the dam passes today"},
         {"existing_return_period", Quantity::years, "return period of that flood"},
         {"shortfall", Quantity::flow,
          "design flood less existing capacity; negative if there is some to spare"},
         {"reason", Quantity::number, "why this design flood"}}};
    return spec;
}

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
        const double existing = in_.design_class.existing_capacity
                                    ? *in_.design_class.existing_capacity
                                    : (in_.dam ? in_.dam->routed(results_) : missing);
        results_.add_row(recommendation_table(),
                         {rate_, static_cast<double>(design_class), flow, return_period(flood_, flow),
                          existing, return_period(flood_, existing), flow - existing, reason});
    }

private:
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
                fmt::format("at an interest rate of {:g} the optimum by {} is at or past the edge of the "
                            "options; widen them",
                            rate_, name));
        }
        const auto [expected, lower, upper] =
            in_.tabulated_damages.contains(method) ? Spread{} : optimum_spread(appraisal);
        results_.add_row(
            design_table(),
            {rate_, name, best, choice.capacity, return_period(flood_, choice.capacity), choice.total_cost,
             in_.alters_dam ? choice.option : missing, return_period(flood_, best), lower, upper, expected});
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
            results_.add_row(
                options_table(),
                {rate_, name, capacity, return_period(flood_, capacity), own.first, own.second,
                 own.first + own.second, in_.alters_dam ? in_.options[i] : missing,
                 mean_damage(0, in_.lower_partition), mean_damage(in_.lower_partition, in_.partition),
                 partitioned ? own.second : missing, mean_damage(0, 1),
                 partitioned ? (beaten ? 0 : 1) : missing});
        }
    }

    /// Its mean is the optimum on the expected curve.
    Spread optimum_spread(SpillwayAppraisal& appraisal) {
        const Replicates replicates = in_.flood->replicates();
        if (replicates->empty()) {
            return {};
        }
        if (!expected_flood_) {
            expected_flood_ = expected_curve(*in_.flood);
        }
        // An optimum past the options counts as infinitely far, so a bound among such ones is left missing.
        std::vector<double> capacities;
        const std::size_t count = std::min(most_replicates, replicates->size());
        for (std::size_t i = 0; i < count; ++i) {
            const auto choice =
                appraisal.choose((*replicates)[(2 * i + 1) * replicates->size() / (2 * count)]);
            capacities.push_back(std::isnan(choice.capacity)
                                     ? (choice.best_option == 0U ? -infinity : infinity)
                                     : choice.capacity);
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

}  // namespace freeboard
