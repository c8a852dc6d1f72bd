#pragma once

#include <cstddef>
#include <vector>

namespace freeboard::inline hydraulics {

/// The wet part of a section, or of one of its parts, in SI.
struct Wetted {
    double area = 0;
    double perimeter = 0;
    double width = 0;
};

/// A surveyed section, split into parts that flow side by side. Its ends rise as vertical, wetted walls.
class CrossSection {
public:
    /// Stations must not fall, and `breaks` must rise strictly between the first and the last.
    CrossSection(const std::vector<double>& stations, const std::vector<double>& elevations,
                 const std::vector<double>& breaks);

    std::size_t part_count() const { return parts_.size(); }
    /// The part that holds the lowest point.
    std::size_t main_part() const { return main_part_; }
    /// Newly wetted ground cannot make a part carry less than it did lower down, though the formula would say
    /// so. The perimeter is held to what keeps the conveyance.
    Wetted wetted(std::size_t part, double level) const;
    /// How many times as much the part would carry at this level, with a break at the worst such bank.
    double gain_from_break(std::size_t part, double level) const;

    double bed_level() const { return elevations_.front(); }

private:
    /// The state just above an elevation, and how it grows from there.
    struct Band {
        Wetted base;
        double perimeter_slope = 0;
        double width_slope = 0;
        /// The largest A^(5/2) / P at or below the elevation. Conveyance is its power of 2/3.
        double best_shape = 0;

        Wetted at(double rise) const;
    };

    /// A level above which a part's conveyance would fall notably, and the part's state when full to it.
    struct Bank {
        double level = 0;
        Wetted full;
    };

    /// Also returns the part's banks.
    std::vector<Bank> find_best_shapes(std::vector<Band>& bands) const;

    std::vector<double> elevations_;
    std::vector<std::vector<Band>> parts_;
    std::vector<std::vector<Bank>> banks_;
    std::size_t main_part_ = 0;
};

/// One sample of what is uncertain in a section.
struct SectionState {
    struct Part {
        double roughness = 0;
        double area_factor = 1;
        double perimeter_factor = 1;
    };

    const CrossSection* section = nullptr;
    std::vector<Part> parts;
    /// Raises the main part's bed; scour is negative.
    double bed_change = 0;

    struct Flow {
        double area = 0;
        double width = 0;
        /// The flow at a unit slope.
        double conveyance = 0;
        /// The velocity head over that of the mean velocity.
        double energy_coefficient = 1;

        double froude(double flow) const;
    };

    double bed_level() const;
    Flow at(double level) const;
    /// The share that breaks at its flat banks would add to the conveyance.
    double gain_from_breaks(double level) const;

    double level_for(double conveyance) const;
};

}  // namespace freeboard::inline hydraulics
