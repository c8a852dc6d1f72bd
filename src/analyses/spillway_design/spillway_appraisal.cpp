#include "analyses/spillway_design/spillway_appraisal.hpp"

#include <algorithm>
#include <utility>

#include "math/economics/discounting.hpp"

namespace freeboard::inline analyses {

SpillwayAppraisal::SpillwayAppraisal(const SpillwayDesignInputs& inputs, std::string method, double rate,
                                     bool routed, OptionCapacities& capacities)
    : in_(inputs), method_(std::move(method)), rate_(rate), routed_(routed), capacities_(capacities) {}

double SpillwayAppraisal::capacity(double option) {
    if (!in_.alters_dam) {
        return option;
    }
    return routed_ ? capacities_.routed(option) : capacities_.discharge(option);
}

double SpillwayAppraisal::capital_cost(double option) {
    if (!in_.costs.empty()) {
        return interpolate_cost(in_.options, in_.costs, option);
    }
    return in_.cost_per_capacity *
           (in_.alters_dam ? capacities_.discharge(option, in_.altered_spillway) : option);
}

double SpillwayAppraisal::cost(double option) {
    const bool whole_dam = method_ == "nrc";
    return (capital_cost(option) + (whole_dam ? in_.dam_cost : 0)) *
           (whole_dam || in_.annualize ? capital_recovery_factor(rate_, in_.life) : 1);
}

double SpillwayAppraisal::damage(const Distribution& flood, double option) {
    if (method_ == "nrc") {
        return (in_.dam_cost + capital_cost(option)) * flood.exceedance(capacity(option));
    }
    if (uses_damage_formula()) {
        return in_.damage.expected(flood, capacity(option), method_ == "pmrm" ? in_.partition : 0);
    }
    return method_ == "unit_curve"
               ? missing
               : interpolate_damage(in_.options, in_.tabulated_damages.at(method_), option);
}

SpillwayAppraisal::Choice SpillwayAppraisal::by_unit_curve(const Distribution& flood) {
    Choice choice;
    choice.capacity =
        flood.upper_quantile(1 / unit_curve_return_period(in_.damage.failure_loss / in_.pmf_spillway_cost));
    const auto enough =
        std::ranges::find_if(in_.options, [&](double option) { return capacity(option) >= choice.capacity; });
    choice.at_edge = enough == in_.options.begin() || enough == in_.options.end();
    if (enough != in_.options.end()) {
        choice.best_option = static_cast<std::size_t>(enough - in_.options.begin());
    }
    if (!in_.alters_dam) {
        choice.option = choice.capacity;
    } else if (!choice.at_edge) {
        choice.option = find_root([&](double option) { return capacity(option) - choice.capacity; },
                                  *(enough - 1), *enough);
    }
    return choice;
}

SpillwayAppraisal::Choice SpillwayAppraisal::choose(const Distribution& flood) {
    if (method_ == "unit_curve") {
        return by_unit_curve(flood);
    }
    const auto total = [&](double option) { return cost(option) + damage(flood, option); };
    std::vector<double> options = in_.options;
    std::vector<double> totals(options.size());
    std::ranges::transform(options, totals.begin(), total);
    const Optimum among_options = find_optimum(options, totals, total);

    // Formulas hold past the options, so an optimum beyond them can still be found.
    Optimum optimum = among_options;
    const bool all_formulas =
        in_.costs.empty() && !in_.tabulated_damages.contains(method_) && !in_.alters_dam;
    for (int i = 0; i < 12 && all_formulas && optimum.at_edge; ++i) {
        const bool upward = optimum.best_option + 1 == options.size();
        const double added = upward ? 1.5 * options.back() : options.front() / 1.5;
        options.insert(upward ? options.end() : options.begin(), added);
        totals.insert(upward ? totals.end() : totals.begin(), total(added));
        optimum = find_optimum(options, totals, total);
    }
    if (optimum.place == options.front() || optimum.place == options.back()) {
        return {among_options.best_option, missing, missing, missing, true};
    }
    return {among_options.best_option, optimum.place, capacity(optimum.place), optimum.cost,
            among_options.at_edge};
}

}  // namespace freeboard::inline analyses
