#include "cascade/sampled_years.hpp"

#include <algorithm>
#include <numeric>

#include "cascade/aiming.hpp"
#include "cascade/targets.hpp"

namespace freeboard {

namespace {

constexpr std::size_t group_count = 16;
constexpr std::size_t first_years_in_group = 128;
/// Of years times dams and towns, which bounds both the time and the memory.
constexpr std::size_t most_place_years = 2'000'000;
constexpr int most_aims = 3;
/// No effort goes into the precision of results far below the 1e-15 that is promised.
constexpr double negligible = 1e-17;

/// Adds each group's years from `first` up to the plan's count, and returns their points.
Points add_years(YearRouter& router, const YearPlan& plan, std::size_t first, RiverYears& years) {
    const std::size_t count = plan.years_in_group - first;
    std::vector<YearProposal::Sample> groups;
    std::vector<std::pair<std::size_t, std::size_t>> order;
    for (std::size_t group = 0; group < group_count; ++group) {
        groups.push_back(plan.proposal.draw(first, count, plan.stream.branch(group)));
        for (std::size_t i = 0; i < count; ++i) {
            order.emplace_back(group, i);
        }
    }
    std::ranges::stable_sort(
        order, {}, [&](const auto& each) { return groups[each.first].points(each.second, storm_axis); });
    Points points(order.size(), router.model().dimensions());
    for (std::size_t axis = 0; axis < points.dimensions(); ++axis) {
        for (std::size_t year = 0; year < order.size(); ++year) {
            points(year, axis) = groups[order[year].first].points(order[year].second, axis);
        }
    }
    for (double& weight : years.weights) {
        weight *= static_cast<double>(first) / static_cast<double>(plan.years_in_group);
    }
    for (const auto& [group, i] : order) {
        years.weights.push_back(groups[group].weights[i] /
                                static_cast<double>(group_count * plan.years_in_group));
        years.groups.push_back(group);
    }
    years.group_count = group_count;
    router.add(points, years);
    return points;
}

/// The greatest ratio of a target's error to what it may be.
double worst_error(const NetworkModel& model, const RiverYears& years) {
    const std::vector<Target> targets = targets_of(model, years);
    const std::vector<double> scales = scales_of(targets, years);
    double worst = 0;
    for (std::size_t i = 0; i < targets.size(); ++i) {
        if (scales[i] > negligible) {
            worst = std::max(worst, years.mean(targets[i].value).standard_error /
                                        (scales[i] * targets[i].slack * model.network().target_cv));
        }
    }
    return worst;
}

}  // namespace

SampledYears sampled_years(const NetworkModel& model) {
    const Network& network = model.network();
    const auto counted_places = static_cast<std::size_t>(std::ranges::count_if(
        network.places, [](const RiverPlace& place) { return place.reach() == nullptr; }));
    YearRouter router(model);
    SampledYears found{router.no_years(),
                       {first_proposal(router), network.stream.branch(0U), first_years_in_group}};
    auto& [years, plan] = found;
    Points points = add_years(router, plan, 0, years);
    // The trial sees no breach, so the first sample only aims the next. Later ones start afresh if they are
    // far off.
    for (int aim = 1; aim <= most_aims && (aim == 1 || worst_error(model, years) > 4); ++aim) {
        plan = {next_proposal(model, years, points), network.stream.branch(aim), 2 * plan.years_in_group};
        years = router.no_years();
        points = add_years(router, plan, 0, years);
    }
    while (worst_error(model, years) > 1 && 2 * years.size() * counted_places <= most_place_years) {
        plan.years_in_group *= 2;
        add_years(router, plan, plan.years_in_group / 2, years);
    }
    return found;
}

RiverYears sampled_again(const NetworkModel& model, const YearPlan& plan) {
    YearRouter router(model);
    RiverYears years = router.no_years();
    add_years(router, plan, 0, years);
    return years;
}

}  // namespace freeboard
