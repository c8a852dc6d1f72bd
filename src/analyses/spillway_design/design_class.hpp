// Recommends a design flood from the consequences of failure and the economic optima.
#pragma once

#include <map>
#include <string>

#include "analyses/spillway_design/spillway_design.hpp"

namespace freeboard::inline analyses {

struct Recommendation {
    int design_class = 0;
    double flood = 0;
    std::string reason;
};

/// `choices` holds the capacity that each method picks.
Recommendation recommend(const DesignClassInputs& inputs, const std::map<std::string, double>& choices,
                         const Distribution& flood);

}  // namespace freeboard::inline analyses
