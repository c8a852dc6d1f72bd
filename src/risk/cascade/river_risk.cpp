#include "risk/cascade/river_risk.hpp"

#include <algorithm>
#include <cmath>

#include "core/results/highlight.hpp"
#include "risk/cascade/summed_years.hpp"
#include "risk/sum/fn_curve.hpp"

namespace freeboard::inline risk {

namespace {

/// What the length of the steps adds to the error of a probability, as a share of p(1 - p).
constexpr double river_routing_cv = 0.003;
/// In metres. The years whose level is so near the crest show what an error in it would change.
constexpr double crest_band = 0.05;

class Summary {
public:
    Summary(const NetworkModel& model, const RiverYears& years)
        : model_(model), network_(model.network()), years_(years), doubt_(network_, years) {
        whole_.life_loss =
            years.mean([&](std::size_t year) { return years.totals[year][life_measure]; }).probability;
        whole_.damage =
            years.mean([&](std::size_t year) { return years.totals[year][damage_measure]; }).probability;
        for (std::size_t place = 0; place < years.places.size(); ++place) {
            if (model.dam(place) != nullptr) {
                const Measures own = measures_of(place);
                whole_.failures += own.failures;
                whole_.assumed_life_loss += own.assumed_life_loss;
            }
        }
    }

    DamOnRiver of_dam(std::size_t place) const {
        const auto overtops = [](const PlaceYear& year) { return year.freeboard() < 0 ? 1.0 : 0.0; };
        const auto fails = [](const PlaceYear& year) { return year.failure_chance; };
        DamOnRiver dam{
            overtopping(place, overtops), probability(place, fails),
            overtopping(place, [](const PlaceYear& year) { return year.unbroken_freeboard < 0 ? 1.0 : 0.0; }),
            years_.overtopped_at_start[place]};
        dam.overtopping.standard_error = std::hypot(dam.overtopping.standard_error, error_from_waves(place));
        dam.levels_cv =
            dam.failure.probability > 0 ? dam.failure.standard_error / dam.failure.probability : 0;
        if (model_.dam(place)->strength.is_crest()) {
            dam.failure = dam.overtopping;
        }
        dam.overtopping_spread = spread(place, overtops, dam.overtopping.probability);
        dam.failure_spread = spread(place, fails, dam.failure.probability);
        if (network_.has_dam_above(place)) {
            dam.levels = river_levels(model_, years_, doubt_, place);
        }
        add_losses(place, dam);
        const Measures own = measures_of(place);
        dam.elsewhere = {whole_.failures - own.failures, whole_.life_loss - own.life_loss,
                         whole_.damage - own.damage, whole_.assumed_life_loss - own.assumed_life_loss};
        return dam;
    }

    TownOnRiver of_town(std::size_t place) const {
        const Town& town = *network_.places[place].town();
        const double ground = town.lowest_ground();
        TownOnRiver found{
            probability(place, [=](const PlaceYear& year) { return year.level > ground ? 1.0 : 0.0; }),
            probability(place, [=](const PlaceYear& year) {
                return year.unbroken_level > ground ? 1.0 : 0.0;
            }).probability};
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            if (!town.has_measure(measure)) {
                continue;
            }
            const double added = found.incremental[measure] =
                mean(place, [=](const PlaceYear& year) { return year.loss[measure]; }).probability;
            found.background[measure] =
                mean(place, [=](const PlaceYear& year) { return year.background[measure]; }).probability;
            const double past = mean(place, [&](const PlaceYear& year) {
                                    return town.is_past_tables(year.level) ? year.loss[measure] : 0;
                                }).probability;
            found.share_past_tables = std::max(found.share_past_tables, added > 0 ? past / added : 0);
        }
        return found;
    }

private:
    template <class Value>
    Estimate mean(std::size_t place, const Value& value) const {
        return years_.mean([&](std::size_t year) { return value(years_.places[place][year]); });
    }

    template <class Chance>
    Estimate probability(std::size_t place, const Chance& chance) const {
        Estimate estimate = mean(place, chance);
        // Weights sum to 1 only on average, so a likely event is better known from the years without it.
        if (estimate.probability > 0.5) {
            estimate = mean(place, [&](const PlaceYear& year) { return 1 - chance(year); });
            estimate.probability = 1 - estimate.probability;
        }
        return judged(estimate);
    }

    /// The years give only the part that needs routing.
    template <class Chance>
    Estimate overtopping(std::size_t place, const Chance& chance) const {
        const Estimate& known = years_.overtopped_at_start[place];
        const Estimate rest =
            mean(place, [&](const PlaceYear& year) { return year.starts_overtopped ? 0 : chance(year); });
        if (known.probability + rest.probability > 0.5) {
            return probability(place, chance);
        }
        return judged(
            {known.probability + rest.probability, std::hypot(known.standard_error, rest.standard_error)});
    }

    /// It is large where the wave only just reaches the crest, and hardly grows with the storm.
    double error_from_waves(std::size_t place) const {
        const auto is_close = [](const PlaceYear& year) {
            return year.level != year.unbroken_level && std::abs(year.freeboard()) < crest_band ? 1.0 : 0.0;
        };
        return mean(place, is_close).probability / (2 * crest_band) * routing_mismatch;
    }

    Estimate judged(Estimate estimate) const {
        estimate.converged = estimate.standard_error <= network_.target_cv * estimate.probability ||
                             estimate.probability < smallest_promised;
        estimate.add_numerical_error(river_routing_cv);
        return estimate;
    }

    template <class Chance>
    Spread spread(std::size_t place, const Chance& chance, double fitted) const {
        FloodDoubt::Event event;
        for (std::size_t year = 0; year < years_.size() && doubt_.reaches(place); ++year) {
            doubt_.add(place, year, chance(years_.places[place][year]), event);
        }
        return doubt_.spread(event, fitted);
    }

    Measures measures_of(std::size_t place) const {
        const RiverDam& dam = *network_.places[place].dam();
        const auto loss = [&](std::size_t measure) {
            return mean(place, [=](const PlaceYear& year) { return year.fails ? year.loss[measure] : 0; })
                .probability;
        };
        const double failures =
            mean(place, [](const PlaceYear& year) { return year.failure_chance; }).probability;
        const bool knows_lives =
            dam.stated_loss(life_measure) || network_.takes_losses_from_below(place, life_measure);
        return {failures, loss(life_measure), loss(damage_measure),
                knows_lives ? 0 : failures * dam.assumed_lives};
    }

    void add_losses(std::size_t place, DamOnRiver& found) const {
        const auto begun_above = [](const PlaceYear& year) { return year.fails && !year.begins ? 1.0 : 0.0; };
        const double drawn_failures =
            mean(place, [](const PlaceYear& year) { return year.fails ? 1.0 : 0.0; }).probability;
        found.share_begun_above =
            drawn_failures > 0 ? mean(place, begun_above).probability / drawn_failures : 0;
        for (std::size_t measure = 0; measure < measure_names.size(); ++measure) {
            if (network_.takes_losses_from_below(place, measure)) {
                found.losses_by_level[measure] = flood_losses(years_, place, measure);
                // A kind of failure that no year drew would leave no trace in the standard error.
                found.are_losses_precise =
                    found.are_losses_precise && drawn_failures >= 0.75 * found.failure.probability;
                add_loss(place, measure, found);
            } else if (network_.places[place].dam()->stated_loss(measure)) {
                add_loss(place, measure, found);
            }
        }
    }

    void add_loss(std::size_t place, std::size_t measure, DamOnRiver& found) const {
        const std::optional<Loss>& stated = network_.places[place].dam()->stated_loss(measure);
        // A stated loss is known whether or not the dam was drawn weak enough to fail.
        const auto failing = [&](const PlaceYear& year) {
            return stated ? year.failure_chance : static_cast<double>(year.fails);
        };
        const double failures = mean(place, failing).probability;
        const auto per_failure = [&](double yearly) { return failures > 0 ? yearly / failures : 0; };
        const auto extended = [&](const PlaceYear& year) {
            return stated && stated->with_failure.extrapolates(year.level) ? failing(year) : 0;
        };
        found.extends_losses = found.extends_losses || per_failure(mean(place, extended).probability) > 0.001;
        const Estimate loss =
            mean(place, [&](const PlaceYear& year) { return failing(year) * year.loss[measure]; });
        const Estimate harm =
            mean(place, [&](const PlaceYear& year) { return failing(year) * year.harm_below[measure]; });
        found.loss_per_failure[measure] = per_failure(loss.probability);
        found.harm_per_failure[measure] = per_failure(harm.probability);
        found.are_losses_precise = found.are_losses_precise && loss.standard_error <= 0.1 * loss.probability;
        if (measure != life_measure) {
            return;
        }
        FnCurve curve;
        for (std::size_t index = 0; index < years_.size(); ++index) {
            const PlaceYear& year = years_.places[place][index];
            if (const double lives = year.loss[life_measure]; lives >= 0.01 && failing(year) > 0) {
                curve.add(per_failure(years_.weights[index] * failing(year)), lives, lives);
            }
        }
        found.fn_shares = curve.pairs();
    }

    const NetworkModel& model_;
    const Network& network_;
    const RiverYears& years_;
    FloodDoubt doubt_;
    Measures whole_;
};

RiverRisk without_figures(const RiverYears& years, std::optional<YearPlan> plan) {
    return {std::vector<DamOnRiver>(years.places.size()), std::vector<TownOnRiver>(years.places.size()),
            std::move(plan), years.was_cut_short, years.was_coarse};
}

RiverRisk summarised(const NetworkModel& model, const RiverYears& years, std::optional<YearPlan> plan) {
    const Summary summary(model, years);
    RiverRisk risk = without_figures(years, std::move(plan));
    std::vector<std::vector<UpstreamEffect>> effects = upstream_effects(model.network(), years);
    for (std::size_t place = 0; place < years.places.size(); ++place) {
        if (model.dam(place) != nullptr) {
            risk.dams[place] = summary.of_dam(place);
            risk.dams[place].effects = std::move(effects[place]);
        } else if (model.network().places[place].town() != nullptr) {
            risk.towns[place] = summary.of_town(place);
        }
    }
    return risk;
}

}  // namespace

RiverRisk river_risk(const Network& network) {
    const NetworkModel model(network);
    if (model.dimensions() == 1) {
        return summarised(model, summed_years(model), {});
    }
    SampledYears sampled = sampled_years(model);
    return summarised(model, sampled.years, std::move(sampled.plan));
}

RiverRisk changed_river_risk(const Network& network, const RiverRisk& before, std::size_t place) {
    // Only the fitted flood curves are needed, which spares their ensembles.
    Network fitted = network;
    for (RiverPlace& each : fitted.places) {
        if (auto* dam = std::get_if<RiverDam>(&each.what); dam != nullptr && dam->year.flood) {
            dam->year.flood = given_curve("", dam->year.flood->distribution().value());
        }
    }
    const NetworkModel model(fitted);
    const RiverYears years = before.plan ? sampled_again(model, *before.plan) : summed_years(model);
    RiverRisk risk = without_figures(years, {});
    risk.dams[place] = Summary(model, years).of_dam(place);
    return risk;
}

}  // namespace freeboard::inline risk
