#include "sites/river/network.hpp"

#include <algorithm>
#include <array>

namespace freeboard::inline sites {

std::string_view RiverPlace::kind() const {
    constexpr std::array<std::string_view, 3> names{"dam", "reach", "town"};
    return names.at(what.index());
}

std::vector<std::size_t> Network::below(std::size_t place) const {
    std::vector<std::size_t> path;
    for (auto next = places[place].next; next; next = places[*next].next) {
        path.push_back(*next);
    }
    return path;
}

std::vector<std::size_t> Network::dams_above(std::size_t place) const {
    std::vector<std::size_t> dams;
    for (std::size_t above = place; above-- > places[place].first_above;) {
        if (places[above].dam() != nullptr) {
            dams.push_back(above);
        }
    }
    return dams;
}

bool Network::has_dam_above(std::size_t place) const {
    return std::any_of(places.begin() + static_cast<std::ptrdiff_t>(places[place].first_above),
                       places.begin() + static_cast<std::ptrdiff_t>(place),
                       [](const RiverPlace& each) { return each.dam() != nullptr; });
}

bool Network::has_town_below(std::size_t place) const {
    return std::ranges::any_of(below(place),
                               [&](std::size_t each) { return places[each].town() != nullptr; });
}

bool Network::takes_losses_from_below(std::size_t place, std::size_t measure) const {
    const SiteModel* own = places[place].dam();
    if (own == nullptr || !own->breach || own->failure.has_measure(measure)) {
        return false;
    }
    return std::ranges::any_of(below(place), [&](std::size_t each) {
        if (const SiteModel* dam = places[each].dam()) {
            return dam->failure.has_measure(measure) && !has_town_below(each);
        }
        return places[each].town() != nullptr && places[each].town()->has_measure(measure);
    });
}

}  // namespace freeboard::inline sites
