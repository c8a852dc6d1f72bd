#pragma once

#include <optional>

namespace freeboard::inline hydraulics {

enum class RunupModel { eurotop, hughes };

/// Fetch-limited waves in deep water, in SI.
struct Waves {
    double height = 0;
    double period = 0;
    /// How long the wind must blow to raise them.
    double least_duration = 0;
};

Waves fetch_limited_waves(double wind_speed, double fetch);

/// EurOtop's mean estimate of the height above still water that 2% of the waves pass.
double eurotop_runup(double height, double spectral_period, double tan_slope, double roughness_factor);

/// A wind over a water surface and the slope that it blows onto, in SI.
struct WindExposure {
    double speed = 0;
    double fetch = 0;
    /// Horizontal to 1 vertical.
    double upstream_slope = 1;
    double roughness_factor = 1;
    /// If absent, half the depth at the structure.
    std::optional<double> mean_depth;
    RunupModel model = RunupModel::eurotop;

    bool operator==(const WindExposure&) const = default;
};

/// How far a wind lifts the water up a slope, against the still-water depth there.
class WindRise {
public:
    explicit WindRise(const WindExposure& exposure);

    /// Without a mean depth the formula grows without limit as the water gets shallow, so it is then held
    /// to the depth itself.
    double setup(double depth) const;
    bool setup_is_limited(double depth) const;
    double runup(double depth) const;
    double total(double depth) const { return setup(depth) + runup(depth); }

    const WindExposure& exposure() const { return exposure_; }

private:
    WindExposure exposure_;
    Waves waves_;
    double setup_times_depth_;
};

}  // namespace freeboard::inline hydraulics
