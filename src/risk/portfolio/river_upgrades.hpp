// Weighs the upgrades of all the dams of a river: each by itself, and in packages.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "risk/cascade/river_assessment.hpp"
#include "risk/portfolio/upgrades.hpp"

namespace freeboard::inline risk {

class RiverUpgrades {
public:
    /// The dams at `places` take part. Packages are tried in the order of their costs at this interest rate.
    RiverUpgrades(RiverAssessment& river, const std::vector<std::size_t>& places, const Portfolio& portfolio,
                  double rate);

    /// Of an option that has no obstacle.
    const Saving& saving_of(std::size_t place, const Upgrade& upgrade) const;
    /// Adds a dam's rows of `upgrade_packages`.
    void add_packages(std::size_t place, Results& results) const;

private:
    struct Option {
        std::size_t place = 0;
        std::string id = {};
        ModelPointer dam = {};
        double cost = 0;
        Saving saving = {};
        double benefit = 0;
    };
    /// Places among the options, by the place of the dam.
    using Package = std::map<std::size_t, std::size_t>;

    /// Empty if there are too many to try.
    std::vector<Package> every_package() const;
    /// Each has one option more than the last, or a better one for a dam: whichever adds most for its cost.
    std::vector<Package> packages_by_value() const;

    std::string river_;
    std::vector<Option> options_;
    std::vector<std::pair<Package, double>> packages_;
    bool all_tried_ = true;
};

}  // namespace freeboard::inline risk
