#include "risk/calibration/screened_dam.hpp"

#include <fmt/format.h>
#include <cmath>

#include "hydraulics/breach.hpp"

namespace freeboard::inline risk {

namespace {

/// The day's rain on a pond comes in the screening model's hydrograph, whose volume is this many times its
/// peak times its time to peak.
constexpr double rain_time_to_peak = 6 * seconds_per_hour;
constexpr double volume_over_peak_time = 1.333;
/// The sd of the natural logarithm of that rain's volume. It allows for a pond's unknown banks, and for
/// longer storms.
constexpr double rain_log_sd = 0.5;

void add_assumed(std::string& list, std::string_view item) {
    list.append(list.empty() ? "" : "; ").append(item);
}

std::optional<ScreeningFlood> rain_on_pond(InventoryRow& row, const FloodAtlas* atlas) {
    if (atlas == nullptr || std::isnan(row.identity.latitude)) {
        return std::nullopt;
    }
    const auto rain = atlas->rainfall_at(row.identity.latitude, row.identity.longitude);
    if (!rain) {
        return std::nullopt;
    }
    row.numbers.time_to_peak = rain_time_to_peak;
    row.identity.assumed = "flood (a day's rain on the pond)";
    return ScreeningFlood{
        "rainfall",
        rain->rescaled(0, row.numbers.drainage_area / (volume_over_peak_time * rain_time_to_peak)),
        rain_log_sd};
}

void repair_longitude(InventoryRow& row, const FloodAtlas* atlas, CheckedDam& dam) {
    constexpr double any_area = 1e7;
    DamIdentity& place = row.identity;
    const auto covers = [&](double longitude) {
        return atlas->flood_at(place.latitude, longitude, any_area).has_value();
    };
    if (atlas != nullptr && !std::isnan(place.latitude) && !covers(place.longitude) &&
        covers(-place.longitude)) {
        dam.checks.push_back({check_codes.longitude_sign, "longitude", Quantity::number, place.longitude,
                              -place.longitude, 0.05,
                              "the longitude lies within the atlas only with its sign changed"});
        place.longitude = -place.longitude;
    }
}

/// Nothing if the routing would rest on no number of the dam's own, or on no flood.
std::optional<ScreeningFlood> checked_flood(InventoryRow& row, const InventoryFloods& floods,
                                            CheckedDam& dam) {
    const bool lacks_area =
        dam.was_filled("drainage_area") && (floods.needs_area(row) || std::isnan(row.numbers.drainage_area));
    const bool lacks_size = dam.was_filled("height") && dam.was_filled("max_storage");
    if (std::isnan(row.numbers.drainage_area)) {
        return std::nullopt;
    }
    const bool takes_rain = dam.role == Role::off_stream_pond && floods.needs_area(row);
    auto flood = takes_rain ? rain_on_pond(row, floods.atlas()) : floods.flood_for(row);
    if (!flood) {
        const bool lacks_rain = takes_rain && floods.flood_for(row);
        dam.checks.push_back(
            {check_codes.no_flood, "latitude", Quantity::number, row.identity.latitude, missing, 0,
             fmt::format("the dam is ranked by its kind alone, since {}",
                         lacks_rain ? "no atlas gives the rain on it" : floods.why_no_flood(row))});
    }
    if (!flood || lacks_area || lacks_size || std::isnan(row.numbers.max_discharge) ||
        dam.role == Role::overflow_weir) {
        row.identity.assumed.clear();
        return std::nullopt;
    }
    return flood;
}

/// From a full reservoir. The formula is for embankments, and sizes that were filled in would only give the
/// usual dam's peak.
double breach_peak_of(const InventoryRow& checked, const InventoryNumbers& reported) {
    const auto storage = [](const InventoryNumbers& numbers) {
        return std::fmax(numbers.max_storage, numbers.normal_storage);
    };
    const bool is_known = reported.height > 0 && storage(reported) > 0 && !checked.traits.concrete;
    return is_known ? froehlich_peak_flow(storage(checked.numbers), checked.numbers.height) : missing;
}

}  // namespace

std::optional<Diagnostic> reason_to_skip(const InventoryRow& row, const InventoryFloods& floods,
                                         const ScreeningSettings& settings) {
    if (settings.calibration && !row.is_total && !row.is_note) {
        if (row.findings.main_dam.empty()) {
            return std::nullopt;
        }
        return Diagnostic{Severity::skipped, check_codes.part_of_another_dam,
                          fmt::format("this is a dike or a duplicate of {}, which is ranked for both",
                                      row.findings.main_dam)};
    }
    std::string gaps = screening_gaps(row.numbers, floods.needs_area(row));
    if (row.is_total || row.is_note) {
        gaps = row.is_total ? "the row looks like a total" : "the row looks like a note";
    } else if (!row.unreadable.empty()) {
        gaps = fmt::format("its {} is not a number from 0 up", row.unreadable.back());
    } else if (InventoryRow copy = row; gaps.empty() && !floods.flood_for(copy)) {
        gaps = "no flood, since " + floods.why_no_flood(row);
    }
    if (gaps.empty()) {
        return std::nullopt;
    }
    const Hazard hazard = row.identity.hazard;
    return Diagnostic{Severity::skipped,
                      hazard == Hazard::high ? codes.high_hazard_dam_skipped : codes.dam_skipped,
                      fmt::format("this {}-hazard dam cannot be screened: {}", name_of(hazard), gaps)};
}

ScreenedDam screened_dam(InventoryRow row, const InventoryFloods& floods, const ScreeningSettings& settings,
                         RandomStream stream) {
    const InventoryNumbers reported = row.numbers;
    std::optional<CheckedDam> checked;
    std::optional<ScreeningFlood> flood;
    if (settings.calibration) {
        checked = check_dam(row);
        row.numbers = checked->numbers;
        row.identity.hazard = row.findings.dike_hazard.value_or(row.identity.hazard);
        repair_longitude(row, floods.atlas(), *checked);
        flood = checked_flood(row, floods, *checked);
        for (const auto attribute : checked->filled) {
            add_assumed(row.identity.assumed, attribute);
        }
        if (checked->traits.zero_normal_storage) {
            // Any area is then that of a full pool, and says nothing of the storage curve at an empty one.
            row.numbers.surface_area = missing;
        }
    } else {
        flood = floods.flood_for(row);
    }
    row.identity.breach_peak = breach_peak_of(row, reported);
    ScreenedDam dam{row.identity, row.numbers, settings, stream, checked};
    if (flood) {
        dam.routable.emplace(RoutableDam{*flood, ScreeningModel(row.numbers, settings)});
        if (checked) {
            dam.routable->model.set_errors(checked->room_log_sd, checked->discharge_log_sd);
        }
        for (const auto& each : dam.routable->model.assumed) {
            add_assumed(dam.identity.assumed, each);
        }
    }
    return dam;
}

}  // namespace freeboard::inline risk
