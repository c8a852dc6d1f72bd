#include "risk/levels/stated_levels.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <vector>

#include "math/reliability/random_inputs.hpp"
#include "risk/levels/wave_lift.hpp"

namespace freeboard::inline risk {

namespace {

constexpr std::size_t wind_samples = 2048;
/// The rise hardly depends on the level, so a few rounds find the level that it lifts to a given height.
constexpr int rise_rounds = 3;

WaveLift waves_on(const LoadCurve& pool, const SiteModel& model) {
    RandomInputs inputs;
    const WindModel wind(model.wind.value().coincident(), inputs);
    const auto [normal, weights] =
        inputs.dimensions() > 0
            ? widened_normals(wind_samples, inputs.dimensions(), model.stream.branch("waves"))
            : std::pair(Points(1, 0), std::vector{1.0});
    const Points values = inputs.from_normal(normal);
    const auto rises_at = [&](std::vector<double> levels) {
        for (std::size_t i = 0; i < levels.size(); ++i) {
            levels[i] =
                model.bed_level ? levels[i] - *model.bed_level : wind.exposure(values, i).mean_depth.value();
        }
        return wind.rises(values, levels);
    };
    HeightChances still{pool.fine_loads()};
    std::erase_if(still.heights, [](double level) { return !std::isfinite(level); });
    still.chances = pool.exceedances(still.heights);
    // The heights follow the pool's levels, lifted by ever rarer winds.
    std::vector<double> usual = rises_at(std::vector(values.count(), still.heights.back()));
    std::ranges::sort(usual);
    HeightChances reach;
    const std::size_t count = still.heights.size();
    for (std::size_t row = 0; row < count; row += 1 + count / 200) {
        const double height = still.heights[row] + usual[row * usual.size() / count];
        if (reach.heights.empty() || height > reach.heights.back()) {
            reach.heights.push_back(height);
        }
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    double least = infinity;
    for (const double height : reach.heights) {
        std::vector<double> levels(values.count(), height);
        std::vector<double> rises;
        for (int round = 0; round < rise_rounds; ++round) {
            rises = rises_at(levels);
            std::ranges::transform(rises, levels.begin(), [=](double rise) { return height - rise; });
        }
        const std::vector<double> chances = pool.exceedances(levels);
        reach.chances.push_back(0);
        reach.lifts.push_back(0);
        for (std::size_t i = 0; i < levels.size(); ++i) {
            const double chance = weights[i] / total * (levels[i] < still.heights.front() ? 1 : chances[i]);
            reach.chances.back() += chance;
            reach.lifts.back() += chance * rises[i];
            least = std::min(least, rises[i]);
        }
    }
    return waves_from(still, reach, std::min(least, usual.back()), usual.back());
}

class WindyPool final : public LoadCurve {
public:
    WindyPool(LoadPointer pool, const SiteModel& model)
        : pool_(std::move(pool)), waves_(waves_on(*pool_, model)) {}

    std::vector<double> fine_loads() const override { return pool_->fine_loads(); }
    std::vector<double> exceedances(const std::vector<double>& loads) const override {
        return pool_->exceedances(loads);
    }
    std::vector<Member> members(const std::vector<double>& loads, bool by_waves) const override {
        return pool_->members(loads, by_waves);
    }
    std::pair<double, double> table_ends() const override { return pool_->table_ends(); }
    double tail_start() const override { return pool_->tail_start(); }
    const WaveLift* waves() const override { return &waves_; }

private:
    LoadPointer pool_;
    WaveLift waves_;
};

class StatedLevels final : public YearlyLevels {
public:
    explicit StatedLevels(const SiteModel& model)
        : model_(model), fitted_(with_wind(model.pool)), expected_(with_wind(model.pool->expected())) {}

    YearlyChance overtopping() override { return overtopping_under(model_, *fitted_, expected_.get()); }
    std::vector<Stage> stages() override { return stages_under(*fitted_); }
    LoadPointer load(Floods floods, const GateCase& /*gates*/, int /*refinement*/) override {
        return floods == Floods::fitted ? fitted_ : expected_;
    }

private:
    LoadPointer with_wind(const LoadPointer& pool) const {
        return pool && model_.wind ? std::make_shared<WindyPool>(pool, model_) : pool;
    }

    const SiteModel& model_;
    LoadPointer fitted_;
    LoadPointer expected_;
};

}  // namespace

std::unique_ptr<YearlyLevels> stated_levels(const SiteModel& model) {
    return std::make_unique<StatedLevels>(model);
}

}  // namespace freeboard::inline risk
