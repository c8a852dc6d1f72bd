#include "risk/sum/short_tables.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace freeboard::inline risk {

namespace {

/// Without the two rows that carry a short curve on, flat, to certain failure at the crest.
std::vector<double> stated_loads(const Response& response) {
    std::vector<double> own = response.own_loads();
    const std::size_t count = own.size();
    if (count >= 4 && own[count - 1] - own[count - 2] < 1e-5) {
        const std::vector<double> held = at_highest_pool(response, {own[count - 3], own[count - 2]});
        own.resize(held[0] == held[1] ? count - 2 : count);
    }
    return own;
}

}  // namespace

std::vector<double> at_highest_pool(const Response& response, const std::vector<double>& loads) {
    return response.at(loads, response.two_way ? response.two_way->levels.back() : 0);
}

bool is_still_rising(const Response& response) {
    const std::vector<double> own = stated_loads(response);
    if (response.strength || own.size() < 2) {
        return false;
    }
    const std::vector<double> last = at_highest_pool(response, {own[own.size() - 2], own.back()});
    return last[1] < 0.999 * response.factor && (last[1] > last[0] || last[1] == 0);
}

double chance_past_tables(const TotalRisk& risk) {
    double added = 0;
    for (const TotalRisk::Part& part : risk.parts()) {
        const Component& component = part.component;
        const Cells& cells = part.grid.loads;
        std::vector<double> worst(cells.middles.size());
        for (std::size_t place = 0; place < component.modes().size(); ++place) {
            const FailureMode& mode = component.mode(place);
            const std::vector<double> own = mode.response.own_loads();
            if (own.empty()) {
                continue;
            }
            const bool rises = is_still_rising(mode.response);
            const double highest = rises ? std::min(mode.response.factor, 1.0)
                                         : at_highest_pool(mode.response, {own.back()}).front();
            const double last_row = component.as_loads(mode, {stated_loads(mode.response).back()}).front();
            const double start =
                rises ? std::min(component.load().tail_start(), last_row) : component.load().tail_start();
            for (std::size_t cell = 0; cell < worst.size(); ++cell) {
                worst[cell] = cells.middles[cell] >= start ? std::max(worst[cell], highest) : worst[cell];
            }
        }
        for (std::size_t cell = 0; cell < worst.size(); ++cell) {
            const std::vector<double>& counted = part.details.by_load[cell];
            added += std::max(component.share() * cells.chances[cell] * worst[cell] -
                                  std::accumulate(counted.begin(), counted.end(), 0.0),
                              0.0);
        }
    }
    return added;
}

}  // namespace freeboard::inline risk
