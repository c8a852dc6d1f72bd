#include "risk/cascade/dry_days.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>
#include <vector>

#include "math/stats/bulk_math.hpp"
#include "math/stats/normal.hpp"
#include "risk/cascade/proposal.hpp"
#include "risk/sum/total_risk.hpp"

namespace freeboard::inline risk {

namespace {

/// The dam and the places below it, with no flood, and with that dam's losses those of the mode.
Network path_below(const Network& network, const std::vector<std::size_t>& path, const FailureMode& mode) {
    Network river{.places = {}, .target_cv = network.target_cv, .stream = network.stream};
    for (const std::size_t place : path) {
        RiverPlace& own = river.places.emplace_back(network.places[place]);
        own.first_above = 0;
        own.next = own.next ? std::optional(river.places.size()) : std::nullopt;
        if (own.dam() == nullptr) {
            continue;
        }
        SiteModel dam = *own.dam();
        dam.flood = nullptr;
        dam.failure.without_failure = {};
        std::erase_if(dam.dam.correlations, [](const Correlation& each) {
            return each.first == "flood" || each.second == "flood";
        });
        if (place == path.front()) {
            // It fails at any level.
            dam.failure.modes = {{.id = mode.id, .losses = mode.losses}};
            dam.failure.modes.front().response.strength =
                Distribution(dam.dam.bed_level.from_normal(0) - 1e4);
        }
        own.what = std::make_shared<const SiteModel>(std::move(dam));
    }
    return river;
}

/// `chances` are those of failing with the pool in each cell. The storm's axis, which is idle, picks the
/// pool.
RiverYears routed_days(const Network& river, const Cells& pools, const std::vector<double>& chances,
                       RandomStream stream) {
    std::vector<double> below{0};
    std::partial_sum(chances.begin(), chances.end(), std::back_inserter(below));
    const NetworkModel model(river);
    YearRouter router(model);
    RiverYears days = router.no_years();
    // Besides the storm, the first dam has an axis for a strength that does not vary.
    days.group_count = model.dimensions() > 2 ? year_groups : 1;
    for (std::size_t group = 0; group < days.group_count; ++group) {
        Points normal = spread_uniforms(floods_in_block, model.dimensions(), stream.branch(group));
        take_normal_quantiles({normal.data(), normal.count() * normal.dimensions()});
        NetworkDraw draw = model.draw(normal);
        for (std::size_t day = 0; day < floods_in_block; ++day) {
            const double share = days.group_count > 1 ? normal_cdf(normal(day, storm_axis))
                                                      : (static_cast<double>(day) + 0.5) / floods_in_block;
            const double pool = pools.middles[segment_of(below, share * below.back())];
            model.make_dry_day(draw, day, 0);
            draw[0].values(day, model.dam(0)->model.initial_level_column()) =
                std::max(pool, model.dam(0)->dam.dam.reservoir->level_at(0));
        }
        router.add(draw, days);
        days.groups.resize(days.size(), group);
    }
    days.weights.assign(days.size(), below.back() / static_cast<double>(days.size()));
    return days;
}

}  // namespace

std::vector<DryDays> dry_days(const Network& network, std::size_t origin) {
    const SiteModel* dam = network.places[origin].dam();
    if (dam == nullptr || dam->failure.flood_modes().size() == dam->failure.modes.size()) {
        return {};
    }
    std::vector<std::size_t> path = network.below(origin);
    path.insert(path.begin(), origin);
    const TotalRisk risk({{{.failure = dam->failure.part(false)}, nullptr}}, dam->stream.branch("risk"));
    std::vector<DryDays> all;
    for (const auto& [component, grid, details, sums] : risk.parts()) {
        for (std::size_t own = 0; own < component.modes().size(); ++own) {
            const FailureMode& mode = component.mode(own);
            std::vector<double> chances;
            for (const std::vector<ModeSums>& cell : details.by_level) {
                chances.push_back(cell[own].probability);
            }
            RiverYears days = routed_days(path_below(network, path, mode), grid.pools, chances,
                                          dam->stream.branch("dry days"));
            std::vector<std::vector<PlaceYear>> places(network.places.size());
            for (std::size_t step = 0; step < path.size(); ++step) {
                places[path[step]] = std::move(days.places[step]);
            }
            days.places = std::move(places);
            all.push_back({origin, mode.id, std::move(days)});
        }
    }
    return all;
}

}  // namespace freeboard::inline risk
