#include "risk/calibration/screening.hpp"

#include <cmath>

#include "sites/inventory/inventory_columns.hpp"

namespace freeboard::inline risk {

std::string screening_gaps(const InventoryNumbers& numbers, bool flood_needs_area) {
    Names gaps;
    const auto need = [&](bool unknown, std::string_view what) {
        if (unknown) {
            gaps.push_back(what);
        }
    };
    need(std::isnan(numbers.height), "no height");
    need(std::isnan(numbers.max_storage) && std::isnan(numbers.normal_storage),
         "no max_storage or normal_storage");
    need(std::isnan(numbers.drainage_area) && (flood_needs_area || std::isnan(numbers.time_to_peak)),
         "no drainage_area");
    need(std::isnan(numbers.max_discharge) && std::isnan(numbers.spillway_width),
         "no max_discharge or spillway_width");
    return join(gaps, "; ");
}

bool takes_us_defaults(const Field& inventory) {
    return is_national_layout(inventory) && inventory.count_of({"region", "regions", "floods"}) == 0;
}

void read_time_to_peak(const Field& time, ScreeningSettings& settings) {
    if (time.has_only({"coefficient", "exponent"})) {
        settings.time_coefficient =
            time.required("coefficient").number(Quantity::time, Range::positive) / seconds_per_hour;
        settings.time_exponent = time.required("exponent").number(Quantity::number, Range::fraction);
    }
}

ScreeningSettings read_screening(const Field& inventory, const StudySettings& study,
                                 std::shared_ptr<const Portfolio> portfolio) {
    ScreeningSettings settings{read_grid(inventory["grid"], study.grid),
                               read_sampling(inventory["sampling"], study.sampling), std::move(portfolio)};
    if (!settings.portfolio->upgrades.empty() && !settings.grid.has_errors &&
        (!Site::lists_analysis(inventory, "annual") || settings.grid.interest_rate().empty())) {
        inventory["analyses"].error(
            "must have annual, and the grid an interest_rate, for upgrades to be weighed");
    }
    if (inventory["grid"]["vary"]) {
        inventory["grid"]["vary"].error("is for sites, and does not apply to an inventory's rows");
    }
    read_time_to_peak(inventory["time_to_peak"], settings);
    const bool ranks = Site::lists_analysis(inventory, "annual");
    if (inventory["calibration"]) {
        settings.calibration = read_calibration(inventory["calibration"]);
    } else if (ranks && takes_us_defaults(inventory)) {
        settings.calibration = us_calibration();
    }
    if (settings.calibration && !ranks) {
        inventory["calibration"].error("is of the yearly probability, so analyses must have annual");
    }
    return settings;
}

}  // namespace freeboard::inline risk
