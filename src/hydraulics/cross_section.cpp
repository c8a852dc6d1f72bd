#include "hydraulics/cross_section.hpp"

#include <algorithm>
#include <cmath>

#include "core/constants.hpp"
#include "core/numerics.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline hydraulics {
namespace {

struct Edge {
    double run;
    double low;
    double high;
};

/// The ground of each part. A wall on a break belongs to the side that it faces.
std::vector<std::vector<Edge>> split_ground(const std::vector<double>& stations,
                                            const std::vector<double>& elevations,
                                            const std::vector<double>& breaks) {
    std::vector<std::vector<Edge>> parts(breaks.size() + 1);
    std::size_t part = 0;
    for (std::size_t i = 0; i + 1 < stations.size(); ++i) {
        double x = stations[i];
        double y = elevations[i];
        const auto add_to = [&](double next_x, double next_y) {
            parts[part].push_back({next_x - x, std::min(y, next_y), std::max(y, next_y)});
            x = next_x;
            y = next_y;
        };
        const bool falls = elevations[i + 1] < y;
        while (part < breaks.size() && (breaks[part] < stations[i + 1] || (breaks[part] == x && falls))) {
            if (breaks[part] > x) {
                add_to(breaks[part],
                       std::lerp(y, elevations[i + 1], (breaks[part] - x) / (stations[i + 1] - x)));
            }
            ++part;
        }
        add_to(stations[i + 1], elevations[i + 1]);
    }
    parts.front().push_back({0, elevations.front(), infinity});
    parts.back().push_back({0, elevations.back(), infinity});
    return parts;
}

double shape_of(const Wetted& wet) {
    return wet.area > 0 ? wet.area * wet.area * std::sqrt(wet.area) / wet.perimeter : 0;
}

/// With a roughness of 1.
double conveyance_of(const Wetted& wet) {
    return std::pow(shape_of(wet), 2.0 / 3);
}

}  // namespace

CrossSection::CrossSection(const std::vector<double>& stations, const std::vector<double>& elevations,
                           const std::vector<double>& breaks) {
    const auto ground = split_ground(stations, elevations, breaks);
    double lowest = infinity;
    for (std::size_t part = 0; part < ground.size(); ++part) {
        for (const auto& [run, low, high] : ground[part]) {
            elevations_.insert(elevations_.end(), {low, std::isinf(high) ? low : high});
            if (low < lowest && run > 0) {
                lowest = low;
                main_part_ = part;
            }
        }
    }
    std::ranges::sort(elevations_);
    elevations_.erase(std::unique(elevations_.begin(), elevations_.end()), elevations_.end());

    for (const auto& edges : ground) {
        auto& bands = parts_.emplace_back();
        for (const double level : elevations_) {
            Band& band = bands.emplace_back();
            for (const auto& [run, low, high] : edges) {
                if (level >= high) {
                    band.base = {band.base.area + run * (level - (low + high) / 2),
                                 band.base.perimeter + std::hypot(run, high - low), band.base.width + run};
                } else if (level >= low) {
                    const double spread = run / (high - low);
                    const double depth = level - low;
                    band.base = {band.base.area + spread * depth * depth / 2,
                                 band.base.perimeter + std::hypot(spread, 1) * depth,
                                 band.base.width + spread * depth};
                    band.perimeter_slope += std::hypot(spread, 1);
                    band.width_slope += spread;
                }
            }
        }
        banks_.push_back(find_best_shapes(bands));
    }
}

Wetted CrossSection::Band::at(double rise) const {
    return {base.area + rise * (base.width + width_slope * rise / 2), base.perimeter + perimeter_slope * rise,
            base.width + width_slope * rise};
}

std::vector<CrossSection::Bank> CrossSection::find_best_shapes(std::vector<Band>& bands) const {
    std::vector<Bank> banks;
    Bank best;
    for (std::size_t i = 1; i < bands.size(); ++i) {
        const Wetted below = bands[i - 1].at(elevations_[i] - elevations_[i - 1]);
        best = shape_of(below) > shape_of(best.full) ? Bank{elevations_[i], below} : best;
        bands[i].best_shape = shape_of(best.full);
        if (shape_of(bands[i].base) < 0.85 * bands[i].best_shape &&
            (banks.empty() || banks.back().level < best.level)) {
            banks.push_back(best);
        }
    }
    return banks;
}

double CrossSection::gain_from_break(std::size_t part, double level) const {
    double gain = 1;
    for (const auto& [bank_level, full] : banks_[part]) {
        if (level > bank_level) {
            const auto band = std::ranges::lower_bound(elevations_, level) - elevations_.begin() - 1;
            const Wetted whole = parts_[part][band].at(level - elevations_[band]);
            const Wetted channel{full.area + full.width * (level - bank_level), full.perimeter};
            const Wetted bank{whole.area - channel.area, whole.perimeter - channel.perimeter};
            gain = std::max(
                gain, (conveyance_of(channel) + conveyance_of(bank)) / conveyance_of(wetted(part, level)));
        }
    }
    return gain;
}

Wetted CrossSection::wetted(std::size_t part, double level) const {
    const auto above =
        static_cast<std::size_t>(std::ranges::lower_bound(elevations_, level) - elevations_.begin());
    if (above == 0) {
        return {};
    }
    const Band& band = parts_[part][above - 1];
    Wetted wet = band.at(level - elevations_[above - 1]);
    if (const double shape = shape_of(wet); shape < band.best_shape) {
        wet.perimeter *= shape / band.best_shape;
    }
    return wet;
}

double SectionState::Flow::froude(double flow) const {
    return area > 0 ? flow / area * std::sqrt(energy_coefficient * width / (gravity * area)) : infinity;
}

double SectionState::bed_level() const {
    return section->bed_level() + (parts.size() == 1 ? bed_change : std::min(bed_change, 0.0));
}

SectionState::Flow SectionState::at(double level) const {
    Flow total;
    double cubes = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const Wetted wet = section->wetted(i, level - (i == section->main_part() ? bed_change : 0));
        if (const double area = wet.area * parts[i].area_factor; area > 0) {
            const double root = std::cbrt(area / (wet.perimeter * parts[i].perimeter_factor));
            const double velocity = root * root / parts[i].roughness;
            total.area += area;
            total.width += wet.width;
            total.conveyance += area * velocity;
            cubes += area * velocity * velocity * velocity;
        }
    }
    if (total.area > 0) {
        total.energy_coefficient =
            cubes * total.area * total.area / (total.conveyance * total.conveyance * total.conveyance);
    }
    return total;
}

double SectionState::gain_from_breaks(double level) const {
    double total = 0;
    double gained = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const double own_level = level - (i == section->main_part() ? bed_change : 0);
        const double conveyance = conveyance_of(section->wetted(i, own_level)) / parts[i].roughness;
        total += conveyance;
        gained += conveyance * (section->gain_from_break(i, own_level) - 1);
    }
    return total > 0 ? gained / total : 0;
}

double SectionState::level_for(double conveyance) const {
    if (!(conveyance > 0)) {
        return bed_level();
    }
    const auto excess = [&](double level) { return at(level).conveyance - conveyance; };
    const auto level = find_rising_root(excess, bed_level(), 1);
    if (!level) {
        throw NumericalError("no level carries the flow");
    }
    return *level;
}

}  // namespace freeboard::inline hydraulics
