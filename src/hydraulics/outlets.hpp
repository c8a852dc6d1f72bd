#pragma once

#include <cmath>

#include "core/curve.hpp"

namespace freeboard::inline hydraulics {

/// How far gates are open, from 0 to 1, against the reservoir's level or its inflow. Flat past its ends.
struct OpeningRule {
    Curve fraction;
    bool follows_inflow = false;
};

/// Passes conveyance · head^1.5, where the conveyance is the coefficient times the length; times any gates'
/// opening.
struct Weir {
    double crest_level = 0;
    double conveyance = 0;
    const OpeningRule* opening = nullptr;

    double flow(double level, double inflow) const {
        const double head = level - crest_level;
        if (head <= 0) {
            return 0;
        }
        const double full = conveyance * head * std::sqrt(head);
        return opening == nullptr ? full : full * opening->fraction(opening->follows_inflow ? inflow : level);
    }
};

}  // namespace freeboard::inline hydraulics
