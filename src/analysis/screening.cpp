#include "analysis/screening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/annual.hpp"
#include "analysis/frequency_table.hpp"
#include "analysis/overtopping.hpp"
#include "analysis/screening_model.hpp"

namespace freeboard {
namespace {

std::optional<Loss> fixed_loss(double loss) {
    return std::isnan(loss) ? std::nullopt : std::optional(Loss{Loss::constant(loss), std::nullopt});
}

class Screening final : public Analysis {
public:
    Screening(const InventoryNumbers& numbers, DamIdentity identity, ScreeningFlood flood,
              std::shared_ptr<const ScreeningSettings> settings, RandomStream stream)
        : numbers_(numbers),
          identity_(std::move(identity)),
          flood_(std::move(flood)),
          settings_(std::move(settings)),
          stream_(stream) {}

    std::size_t item_count() const override { return 1; }

    void run(std::size_t /*item*/, Results& results) const override {
        const ScreeningModel model(numbers_, *settings_);
        const UncertainCurve flood{scaled_curve(flood_.family, flood_.distribution, flood_.log_sd),
                                   "lognormal"};
        if (!settings_->return_periods.empty()) {
            make_frequency_table({{"flood", Quantity::flow, flood, settings_->return_periods}})
                ->run(0, results);
        }
        if (settings_->overtopping) {
            run_overtopping(model, flood, results);
        }
        if (settings_->annual) {
            run_annual(model, results);
        }
    }

private:
    void run_overtopping(const ScreeningModel& model, const UncertainCurve& flood, Results& results) const {
        std::vector<StartingLevel> levels;
        for (const double offset : settings_->level_offsets) {
            const double level = model.normal_level + offset;
            levels.push_back({tidy_decimal(level), Distribution(std::max(level, 0.0))});
            if (level < 0) {
                results.warn(
                    "an initial_level_offset is deeper than the normal pool, so that row starts empty");
            }
        }
        const AnalysisPointer overtopping =
            make_overtopping({model.dam,
                              std::nullopt,
                              flood,
                              settings_->return_periods,
                              levels,
                              {std::nullopt},
                              {{}, settings_->sampling, stream_.branch("overtopping")}});
        for (std::size_t item = 0; item < overtopping->item_count(); ++item) {
            overtopping->run(item, results);
        }
    }

    void run_annual(const ScreeningModel& model, Results& results) const {
        // An error in the dam's capacity acts as the opposite error in its floods would.
        AnnualInputs inputs{model.dam,
                            scaled_curve(flood_.family, flood_.distribution,
                                         std::hypot(flood_.log_sd, model.capacity_log_sd())),
                            Distribution(model.normal_level),
                            std::nullopt,
                            {std::nullopt, fixed_loss(numbers_.life_loss), fixed_loss(numbers_.damage)},
                            settings_->sampling,
                            stream_.branch("annual")};
        inputs.identity = identity_;
        for (const auto& each : model.assumed) {
            inputs.identity.assumed += (inputs.identity.assumed.empty() ? "" : "; ") + each;
        }
        inputs.portfolio = settings_->portfolio;
        inputs.upgrades = settings_->portfolio->upgrades;
        inputs.interest_rates = settings_->interest_rates;
        inputs.dam_length = numbers_.dam_length;
        make_annual(std::move(inputs))->run(0, results);
    }

    InventoryNumbers numbers_;
    DamIdentity identity_;
    ScreeningFlood flood_;
    std::shared_ptr<const ScreeningSettings> settings_;
    RandomStream stream_;
};

}  // namespace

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

AnalysisPointer make_screening(const InventoryNumbers& numbers, DamIdentity identity, ScreeningFlood flood,
                               std::shared_ptr<const ScreeningSettings> settings, RandomStream stream) {
    return std::make_shared<Screening>(numbers, std::move(identity), std::move(flood), std::move(settings),
                                       stream);
}

}  // namespace freeboard
