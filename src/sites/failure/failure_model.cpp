#include "sites/failure/failure_model.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <vector>

namespace freeboard::inline sites {

std::vector<std::size_t> FailureModel::flood_modes() const {
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < modes.size(); ++place) {
        if (!modes[place].hazard) {
            places.push_back(place);
        }
    }
    return places;
}

std::vector<std::size_t> FailureModel::in_listed_order() const {
    std::vector<std::size_t> places(modes.size());
    std::iota(places.begin(), places.end(), 0);
    std::ranges::sort(places, {}, [&](std::size_t place) { return modes[place].listed; });
    return places;
}

FailureModel FailureModel::part(bool under_flood) const {
    FailureModel kept = *this;
    std::erase_if(kept.modes,
                  [=](const FailureMode& mode) { return (mode.hazard == nullptr) != under_flood; });
    return kept;
}

bool FailureModel::has_uncertain_table() const {
    bool found = std::ranges::any_of(without_failure, &LossTables::is_uncertain);
    for (const FailureMode& mode : modes) {
        found = found || mode.response.is_uncertain() ||
                std::ranges::any_of(mode.losses, &LossTables::is_uncertain);
    }
    return found;
}

Combiner FailureModel::combiner(const std::vector<std::size_t>& places, std::size_t points,
                                RandomStream stream) const {
    ModeSet apart = 0;
    for (std::size_t own = 0; own < places.size(); ++own) {
        apart |= static_cast<ModeSet>(modes[places[own]].is_crest) << own;
    }
    return {combination, places.size(), points, stream, apart};
}

bool FailureModel::average_hazards() {
    std::map<LoadPointer, LoadPointer> averaged;
    bool has_any = false;
    for (FailureMode& mode : modes) {
        if (!mode.hazard) {
            continue;
        }
        if (!averaged.contains(mode.hazard)) {
            averaged[mode.hazard] = mode.hazard->expected();
        }
        if (const LoadPointer hazard = averaged[mode.hazard]) {
            mode.hazard = hazard;
            has_any = true;
        }
    }
    return has_any;
}

FailureMode crest_mode(const Distribution& crest, const ByMeasure<LossTables>& losses) {
    return {.id = "overtopping",
            .response = {.strength = crest},
            .losses = losses,
            .follows_crest = true,
            .is_crest = true,
            .feels_waves = true};
}

}  // namespace freeboard::inline sites
