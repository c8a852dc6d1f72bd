#pragma once

#include <cstddef>
#include <vector>

#include "core/constants.hpp"
#include "core/curve.hpp"

namespace freeboard {

/// Level and tabulated outflow against storage, in SI. Both are linear within a segment.
class Reservoir {
public:
    struct Segment {
        double low;
        double high;
        double level_intercept;
        double level_slope;
        double outflow_intercept;
        double outflow_slope;

        double level(double storage) const { return level_intercept + level_slope * storage; }
        double outflow(double storage) const { return outflow_intercept + outflow_slope * storage; }
    };

    /// Level and storage must rise; outflow must not fall and may be empty. Storage always continues past
    /// the table's ends. Outflow does as `beyond` says, and stops when the reservoir is empty.
    Reservoir(std::vector<double> level, std::vector<double> storage, std::vector<double> outflow = {},
              Beyond beyond = Beyond::extend);

    double storage_at(double level) const { return storage_at(level, segment_at_level(level)); }
    double storage_at(double level, std::size_t segment) const {
        return storage_[segment] + (level - level_[segment]) / segments_[segment].level_slope;
    }
    double level_at(double storage) const { return segments_[segment_index(storage)].level(storage); }

    std::size_t segment_index(double storage) const { return segment_of(storage_, storage); }
    std::size_t segment_at_level(double level) const { return segment_of(level_, level); }
    std::vector<std::uint32_t> segments_at_levels(std::span<const double> levels) const {
        return segments_of(level_, levels);
    }
    /// The first starts and the last ends at infinity.
    const std::vector<Segment>& segments() const { return segments_; }

    /// The table releases nothing below this storage, which may be infinite.
    double first_outflow_storage() const { return first_outflow_; }

    double lowest_tabulated_level() const { return lowest_; }
    double highest_tabulated_level() const { return highest_; }

private:
    double lowest_;
    double highest_;
    double first_outflow_ = infinity;
    std::vector<double> level_;
    std::vector<double> storage_;
    std::vector<Segment> segments_;
};

}  // namespace freeboard
