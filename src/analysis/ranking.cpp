#include "analysis/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace freeboard {
namespace {

constexpr double implausible_probability = 0.2;

const TableSpec& ranking_table() {
    static const TableSpec spec{
        "ranking",
        {{"rank", Quantity::number, "1 for the dam to look at first"},
         {"name", Quantity::number, "the dam's name"},
         {"hazard", Quantity::number, "hazard class"},
         yearly::probability,
         yearly::lower,
         yearly::upper,
         yearly::life_loss,
         yearly::damage,
         {"assumed", Quantity::number, "what the screening model filled in"},
         yearly::failure,
         yearly::expected,
         {"limit_ratio", Quantity::number,
          "the larger of the failure probability and the life loss, each over its limit"},
         {"limits", Quantity::number, "above, possibly above or below the tolerable-risk limits"},
         {"latitude", Quantity::number, "degrees north"},
         {"longitude", Quantity::number, "degrees east"},
         {"probability_limit", Quantity::number, "tolerable yearly probability of failure"},
         {"life_loss_limit", Quantity::number, "tolerable yearly loss of life"},
         {"lives_per_failure", Quantity::number,
          "mean incremental loss of life in a failure, where it is known"}}};
    return spec;
}

}  // namespace

void add_ranking(DamIdentity dam, const RankedRisk& year, const Portfolio& portfolio, Results& results) {
    const FailureRisk& risk = year.risk;
    const auto ratio_at = [&](double failure, double lives) {
        return failure * std::fmax(1 / portfolio.probability_limit, lives / portfolio.life_loss_limit);
    };
    const double ratio = ratio_at(risk.failure.probability, risk.lives_per_failure);
    const double possible_ratio = ratio_at(
        std::fmax(year.failure_upper, risk.failure.probability),
        std::isnan(risk.lives_per_failure) ? portfolio.assumed_lives(dam.hazard) : risk.lives_per_failure);
    const char* limits = ratio > 1 ? "above" : (possible_ratio > 1 ? "possibly above" : "below");
    if (!dam.assumed.empty() && year.overtopping > implausible_probability) {
        dam.assumed += "; numbers in doubt";
        results.warn(
            "by its inventory numbers this dam overtops more than one year in five, which suggests an "
            "error; check drainage_area and max_discharge");
    }
    const Spread& spread = year.overtopping_spread;
    results.add_row(ranking_table(),
                    {missing, dam.name, hazard_names()[static_cast<std::size_t>(dam.hazard)],
                     year.overtopping, spread.lower, spread.upper, risk.life_loss, risk.damage, dam.assumed,
                     risk.failure.probability, spread.mean, ratio, limits, dam.latitude, dam.longitude,
                     portfolio.probability_limit, portfolio.life_loss_limit, risk.lives_per_failure});
}

void rank_dams(Table& ranking, const Portfolio& portfolio) {
    const auto& hazards = ranking.column("hazard").texts;
    const auto& probabilities = ranking.column("probability").numbers;
    const auto& failures = ranking.column("failure_probability").numbers;
    const auto& uppers = ranking.column("upper").numbers;
    const auto& losses = ranking.column("life_loss").numbers;
    const auto& lives = ranking.column("lives_per_failure").numbers;
    std::vector<std::tuple<int, double, double, std::size_t>> keys;
    for (std::size_t row = 0; row < ranking.rows(); ++row) {
        // A known loss of life makes a dam high-hazard. An undetermined class stands with the middle one.
        const int tier = lives[row] > 0 || hazards[row] == "high" ? 0 : (hazards[row] == "low" ? 2 : 1);
        const double life_loss =
            std::isnan(losses[row]) ? failures[row] * portfolio.assumed_lives(Hazard::high) : losses[row];
        keys.emplace_back(tier, tier == 0 ? -life_loss : -failures[row],
                          -std::fmax(uppers[row], probabilities[row]), row);
    }
    std::ranges::sort(keys);
    for (std::size_t place = 0; place < keys.size(); ++place) {
        numbers_in(ranking, "rank")[std::get<3>(keys[place])] = static_cast<double>(place + 1);
    }
}

}  // namespace freeboard
