#include "risk/cascade/sampled_years.hpp"

#include <algorithm>
#include <bit>

#include "risk/cascade/proposal_builder.hpp"
#include "risk/cascade/targets.hpp"

namespace freeboard::inline risk {

namespace {

constexpr std::size_t first_years_in_group = 128;
/// Of years times dams and towns, which bounds both the time and the memory.
constexpr std::size_t most_place_years = 2'000'000;
constexpr int most_aims = 3;

/// Batches from several proposals, weighed as if all had come from their mixture.
struct Sample {
    explicit Sample(const YearRouter& router, const Measures& judged_by = {})
        : years(router.no_years()), points(0, router.model().dimensions()), objective(judged_by) {
        years.group_count = year_groups;
    }

    void add(YearRouter& router, const YearBatch& batch) {
        const Points fresh = draw(batch);
        std::vector<double> fresh_densities(fresh.count());
        plan.push_back(batch);
        for (const YearBatch& each : plan) {
            add_densities(each, fresh, fresh_densities);
        }
        add_densities(batch, points, densities);
        densities.insert(densities.end(), fresh_densities.begin(), fresh_densities.end());
        years.weights.clear();
        for (const double density : densities) {
            years.weights.push_back(1 / density);
        }
        router.add(fresh, years);
        figures = figures_of(targets_of(router, years, objective), years, router.model().network().target_cv);

        Points all(points.count() + fresh.count(), points.dimensions());
        for (std::size_t axis = 0; axis < all.dimensions(); ++axis) {
            std::ranges::copy(fresh.column(axis),
                              std::ranges::copy(points.column(axis), all.column(axis).begin()).out);
        }
        points = std::move(all);
    }

    /// Until every target is precise enough, or until the limit on work.
    void grow(YearRouter& router, const ProposalBuilder& proposals) {
        const Network& network = router.model().network();
        auto counted_places = static_cast<std::size_t>(std::ranges::count_if(
            network.places, [](const RiverPlace& place) { return place.reach() == nullptr; }));
        for (const ChangedRiver& change : router.changes()) {
            counted_places += change.places.size();
        }
        while (worst_error() > 1) {
            const std::size_t more = std::bit_floor(years.size() / 2);
            if ((years.size() + more) * counted_places > most_place_years) {
                break;
            }
            add(router, {proposals.at_imprecise(years, points, targets_of(router, years, objective), figures),
                         network.stream.branch("more").branch(plan.size()), more / year_groups});
        }
    }

    double worst_error() const {
        double worst = 0;
        for (const TargetFigure& figure : figures) {
            worst = std::max(worst, figure.error);
        }
        return worst;
    }

    RiverYears years;
    Points points;
    Measures objective;
    YearPlan plan = {};
    std::vector<TargetFigure> figures = {};
    /// How many times as often as in nature the batches together meet each year.
    std::vector<double> densities = {};

private:
    /// In the order of their storms. It notes the group of each.
    Points draw(const YearBatch& batch) {
        std::vector<Points> groups;
        std::vector<std::pair<std::size_t, std::size_t>> order;
        for (std::size_t group = 0; group < year_groups; ++group) {
            groups.push_back(
                batch.proposal.draw(batch.years_in_group, points.dimensions(), batch.stream.branch(group)));
            for (std::size_t i = 0; i < batch.years_in_group; ++i) {
                order.emplace_back(group, i);
            }
        }
        std::ranges::stable_sort(
            order, {}, [&](const auto& each) { return groups[each.first](each.second, storm_axis); });
        Points drawn(order.size(), points.dimensions());
        for (std::size_t axis = 0; axis < drawn.dimensions(); ++axis) {
            for (std::size_t year = 0; year < order.size(); ++year) {
                drawn(year, axis) = groups[order[year].first](order[year].second, axis);
            }
        }
        for (const auto& [group, i] : order) {
            years.groups.push_back(group);
        }
        return drawn;
    }

    static void add_densities(const YearBatch& batch, const Points& at, std::vector<double>& sums) {
        const std::vector<double> ratios = batch.proposal.density_ratios(at);
        for (std::size_t year = 0; year < sums.size(); ++year) {
            sums[year] += static_cast<double>(year_groups * batch.years_in_group) * ratios[year];
        }
    }
};

}  // namespace

SampledYears sampled_years(const NetworkModel& model) {
    const Network& network = model.network();
    YearRouter router(model);
    const ProposalBuilder proposals(router);
    Sample sample(router);
    sample.add(router, {proposals.first(), network.stream.branch(0U), first_years_in_group});
    // The trial sees no breach, so the first sample only aims the next. Later ones start afresh if they are
    // far off.
    for (int aim = 1; aim <= most_aims && (aim == 1 || sample.worst_error() > 4); ++aim) {
        const YearBatch batch{
            proposals.afresh(sample.years, sample.points, targets_of(router, sample.years), sample.figures),
            network.stream.branch(aim), 2 * sample.plan.back().years_in_group};
        sample = Sample(router);
        sample.add(router, batch);
    }
    sample.grow(router, proposals);
    return {std::move(sample.years), std::move(sample.plan)};
}

RiverYears compared_years(YearRouter& router, const YearPlan& plan, const Measures& objective) {
    Sample sample(router, objective);
    for (const YearBatch& batch : plan) {
        sample.add(router, batch);
    }
    sample.grow(router, ProposalBuilder(router));
    return std::move(sample.years);
}

}  // namespace freeboard::inline risk
