// Turns a flow into a water level and back, by a rating, a section or a reach.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/results/results.hpp"
#include "hydraulics/backwater.hpp"
#include "sites/levee/levee.hpp"

namespace freeboard::inline sites {

/// In m3/s. It stands for a capacity that no flood reaches, and is never to be shown.
inline constexpr double unlimited_flow = 1e12;

/// A waterway as functions of one point of a model's inputs. Along a reach, levels are those of the critical
/// section, raised by as much as any other section is nearer its own top.
class WaterwayModel {
public:
    /// Adds the waterway's inputs to `inputs`. `top_level` serves the sections that have none.
    WaterwayModel(const Waterway& waterway, std::optional<double> top_level, RandomInputs& inputs);

    double level(const Points& values, std::size_t point, double flow) const;
    /// The flow that reaches `level`. It is unlimited above the top of a rating that is held flat, unless it
    /// must be `finite`.
    double capacity(const Points& values, std::size_t point, double level, bool finite = false) const;

    /// Of a channel, at each section.
    std::vector<ProfilePoint> profile(const Points& values, std::size_t point, double flow) const;
    SectionState section_state(const Points& values, std::size_t point, std::size_t section) const;

    /// The first section to overtop at the mean inputs, and its top if it has one.
    std::size_t critical_section() const { return critical_; }
    std::optional<double> critical_top() const {
        return tops_.empty() ? std::nullopt : std::optional(tops_[critical_]);
    }
    std::optional<double> bed_level() const;

    /// Warns if, at this flow, the rating is extended, the flow is supercritical or a section needs breaks.
    void check(const Points& values, double flow, Results& results) const;

private:
    struct SectionColumns {
        /// Roughness, area factor and perimeter factor of each part in turn.
        std::vector<std::size_t> parts;
        std::size_t bed_change;
    };

    Curve rating(const Points& values, std::size_t point) const;
    double root_slope(const Points& values, std::size_t point) const;
    double capacity_factor(const Points& values, std::size_t point) const;
    void find_critical_section(const Points& means);

    const Waterway& waterway_;
    std::vector<SectionColumns> sections_;
    std::size_t rating_error_ = 0;
    std::size_t slope_ = 0;
    std::size_t slope_factor_ = 0;
    std::size_t downstream_level_ = 0;
    std::optional<std::size_t> capacity_factor_;
    std::vector<double> tops_;
    std::size_t critical_ = 0;
};

}  // namespace freeboard::inline sites
