#include "risk/cascade/river_risk.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "core/results/highlight.hpp"
#include "risk/cascade/losses_by_level.hpp"
#include "risk/cascade/summed_years.hpp"

namespace freeboard::inline risk {

namespace {

/// In metres. The years whose level is so near the crest show what an error in it would change.
constexpr double crest_band = 0.05;

class Summary {
public:
    Summary(const NetworkModel& model, const RiverYears& floods, const std::vector<DryDays>& dry,
            std::size_t place)
        : model_(model),
          network_(model.network()),
          floods_(floods),
          dry_(dry),
          place_(place),
          years_(place, floods, dry) {}

    DamOnRiver of_dam(const FloodUncertainty* uncertainty) const {
        DamOnRiver dam;
        add_losses(dam);
        if (!network_.has_dam_above(place_)) {
            return dam;
        }
        const NetworkModel::DamPart& part = *model_.dam(place_);
        const auto overtops = [](const PlaceYear& year) { return year.freeboard() < 0 ? 1.0 : 0.0; };
        const auto fails = [](const PlaceYear& year) { return year.failure_chance; };
        dam.overtopping = overtopping(years_, overtops);
        dam.overtopping.standard_error = std::hypot(dam.overtopping.standard_error, error_from_waves());
        dam.failure = part.fails_at_crest_alone() ? dam.overtopping : probability(years_, fails);
        dam.unbroken_overtopping = overtopping({place_, floods_, {}}, [](const PlaceYear& year) {
            return year.unbroken_freeboard < 0 ? 1.0 : 0.0;
        });
        dam.overtopped_at_start = floods_.overtopped_at_start[place_];
        if (uncertainty != nullptr) {
            dam.overtopping_bounds = bounds(*uncertainty, overtops, dam.overtopping.probability);
            dam.failure_bounds = bounds(*uncertainty, fails, dam.failure.probability);
        }
        dam.levels = river_levels(part, years_, uncertainty);
        for (std::size_t i = 0; i < part.gates.size() && part.gates.size() > 1; ++i) {
            dam.levels_by_gates[part.gates[i].failed_gates] = river_levels(part, years_, uncertainty, i);
        }
        return dam;
    }

    TownOnRiver of_town() const {
        const Town& town = *network_.places[place_].town();
        const double ground = town.lowest_ground();
        TownOnRiver found{
            probability(years_, [=](const PlaceYear& year) { return year.level > ground ? 1.0 : 0.0; }),
            probability({place_, floods_, {}}, [=](const PlaceYear& year) {
                return year.unbroken_level > ground ? 1.0 : 0.0;
            }).probability};
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            if (!town.has_measure(measure)) {
                continue;
            }
            const double added = found.incremental[measure] =
                years_.mean([=](const PlaceYear& year) { return year.loss[measure]; }).probability;
            found.background[measure] =
                years_.mean_in_floods([=](const PlaceYear& year) { return year.background[measure]; })
                    .probability;
            const double past = years_
                                    .mean([&](const PlaceYear& year) {
                                        return town.is_past_tables(year.level) ? year.loss[measure] : 0;
                                    })
                                    .probability;
            found.share_past_tables = std::max(found.share_past_tables, added > 0 ? past / added : 0);
        }
        return found;
    }

private:
    template <class Chance>
    Estimate probability(const PlaceYears& years, const Chance& chance) const {
        Estimate estimate = years.mean(chance);
        // Weights sum to 1 only on average, so a likely event is better known from the years without it.
        if (estimate.probability > 0.5) {
            const double on_dry_days = estimate.probability - years.mean_in_floods(chance).probability;
            estimate = years.mean_in_floods([&](const PlaceYear& year) { return 1 - chance(year); });
            estimate.probability = 1 - estimate.probability * std::max(1 - on_dry_days, 0.0);
        }
        return judged(estimate);
    }

    /// The years give only the part that needs routing.
    template <class Chance>
    Estimate overtopping(const PlaceYears& years, const Chance& chance) const {
        const Estimate& known = floods_.overtopped_at_start[place_];
        const Estimate rest =
            years.mean([&](const PlaceYear& year) { return year.starts_overtopped ? 0 : chance(year); });
        if (known.probability + rest.probability > 0.5) {
            return probability(years, chance);
        }
        return judged(
            {known.probability + rest.probability, std::hypot(known.standard_error, rest.standard_error)});
    }

    /// It is large where the wave only just reaches the crest, and hardly grows with the storm.
    double error_from_waves() const {
        const auto is_close = [](const PlaceYear& year) {
            return year.level != year.unbroken_level && std::abs(year.freeboard()) < crest_band ? 1.0 : 0.0;
        };
        return years_.mean(is_close).probability / (2 * crest_band) * routing_mismatch;
    }

    Estimate judged(Estimate estimate) const {
        estimate.converged = estimate.standard_error <= network_.target_cv * estimate.probability ||
                             estimate.probability < smallest_promised;
        estimate.add_numerical_error(river_routing_cv);
        return estimate;
    }

    template <class Chance>
    FloodUncertainty::Bounds bounds(const FloodUncertainty& uncertainty, const Chance& chance,
                                    double expected) const {
        FloodUncertainty::Event event;
        for (const PlaceYears::Year& year : years_.all()) {
            uncertainty.add(year, chance(*year.at), event);
        }
        return uncertainty.bounds(event, expected);
    }

    void add_losses(DamOnRiver& found) const {
        const double drawn = years_.mean([](const PlaceYear& year) { return year.failing; }).probability;
        const double begun_above =
            years_.mean([](const PlaceYear& year) { return year.fails && !year.begins ? 1.0 : 0.0; })
                .probability;
        found.share_begun_above = drawn > 0 ? begun_above / drawn : 0;
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            if (!network_.takes_losses_from_below(place_, measure)) {
                continue;
            }
            found.losses[measure] = loss_below(place_, measure, floods_, dry_);
            const Estimate loss =
                years_.mean([=](const PlaceYear& year) { return year.failing * year.loss[measure]; });
            // A kind of failure that no year drew would leave no trace in the standard error.
            found.are_losses_precise =
                found.are_losses_precise && loss.standard_error <= 0.1 * loss.probability &&
                drawn >=
                    0.75 * years_.mean([](const PlaceYear& year) { return year.failure_chance; }).probability;
        }
    }

    const NetworkModel& model_;
    const Network& network_;
    const RiverYears& floods_;
    const std::vector<DryDays>& dry_;
    std::size_t place_;
    PlaceYears years_;
};

SampledYears flood_years(const NetworkModel& model) {
    if (model.dimensions() > 1) {
        return sampled_years(model);
    }
    YearRouter router(model);
    return {summed_years(router), {}};
}

}  // namespace

std::optional<Network> averaged(const Network& network) {
    Network mean = network;
    bool differs = false;
    for (RiverPlace& place : mean.places) {
        if (place.dam() == nullptr) {
            continue;
        }
        SiteModel dam = *place.dam();
        differs = dam.failure.average_hazards() || differs;
        if (dam.flood && dam.flood->is_uncertain()) {
            dam.flood = given_curve("", expected_curve(*dam.flood));
            differs = true;
        }
        place.what = std::make_shared<const SiteModel>(std::move(dam));
    }
    return differs ? std::optional(std::move(mean)) : std::nullopt;
}

RiverRisk river_risk(const Network& network, const Network* uncertain) {
    const NetworkModel model(network);
    const std::size_t count = network.places.size();
    SampledYears sampled = flood_years(model);
    const RiverYears& floods = sampled.years;
    RiverRisk risk{std::vector<DamOnRiver>(count), std::vector<TownOnRiver>(count),
                   std::move(sampled.plan),        floods.mean_totals(),
                   floods.was_cut_short,           floods.was_coarse};
    std::vector<DryDays> dry;
    for (std::size_t place = 0; place < count; ++place) {
        for (DryDays& each : dry_days(network, place)) {
            std::ranges::transform(risk.total, each.days.mean_totals(), risk.total.begin(), std::plus{});
            dry.push_back(std::move(each));
        }
    }
    const auto uncertainty =
        uncertain != nullptr ? std::make_unique<FloodUncertainty>(*uncertain, floods) : nullptr;
    std::vector<std::vector<UpstreamEffect>> effects = upstream_effects(network, floods, dry);
    for (std::size_t place = 0; place < count; ++place) {
        const Summary summary(model, floods, dry, place);
        if (network.places[place].town() != nullptr) {
            risk.towns[place] = summary.of_town();
        } else if (model.dam(place) != nullptr) {
            try {
                risk.dams[place] =
                    summary.of_dam(uncertainty && uncertainty->reaches(place) ? uncertainty.get() : nullptr);
            } catch (const NumericalError& failure) {
                risk.dams[place].fault = failure.what();
            }
            risk.dams[place].effects = std::move(effects[place]);
        }
    }
    return risk;
}

}  // namespace freeboard::inline risk
