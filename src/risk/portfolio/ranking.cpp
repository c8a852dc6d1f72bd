#include "risk/portfolio/ranking.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "hydraulics/breach.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline risk {
namespace {

constexpr std::array<std::string_view, 4> evidence_names{"studied", "reported", "partial", "kind"};
constexpr double implausible_probability = 0.2;

/// A known loss of life makes a dam high-hazard. An undetermined class stands with the middle one.
int tier_of(const std::string& hazard, double lives_per_failure) {
    if (lives_per_failure > 0 || hazard == name_of(Hazard::high)) {
        return 0;
    }
    return hazard == name_of(Hazard::low) ? 2 : 1;
}

class Ranker final : public TableFinisher {
public:
    explicit Ranker(double assumed_lives) : assumed_lives_(assumed_lives) {}

    Names columns() const override { return {name_of(&RankingRow::rank)}; }

    void take(const Table& block) override {
        const auto& hazards = values_in(block, &RankingRow::hazard);
        const auto& probabilities = values_in(block, &RankingRow::probability);
        const auto& failures = values_in(block, &RankingRow::failure_probability);
        const auto& uppers = values_in(block, &RankingRow::upper);
        const auto& losses = values_in(block, &RankingRow::life_loss);
        const auto& lives = values_in(block, &RankingRow::lives_per_failure);
        for (std::size_t row = 0; row < block.rows(); ++row) {
            const int tier = tier_of(hazards[row], lives[row]);
            const double life_loss = std::isnan(losses[row]) ? failures[row] * assumed_lives_ : losses[row];
            keys_.emplace_back(tier, tier == 0 ? -life_loss : -failures[row],
                               -std::fmax(std::fmax(uppers[row], probabilities[row]), 0), keys_.size());
        }
    }

    void finish() override { std::ranges::sort(keys_); }

    std::vector<double> values(std::string_view /*column*/) const override {
        std::vector<double> ranks(keys_.size());
        for (std::size_t place = 0; place < keys_.size(); ++place) {
            ranks[std::get<3>(keys_[place])] = static_cast<double>(place + 1);
        }
        return ranks;
    }

private:
    double assumed_lives_;
    /// What the dams are sorted by, and last the row.
    std::vector<std::tuple<int, double, double, std::size_t>> keys_;
};

}  // namespace

const char* standing(double ratio, double possible_ratio) {
    if (ratio > 1) {
        return "above";
    }
    return possible_ratio > 1 ? "possibly above" : "below";
}

void add_fn_pairs(const FailureRisk& risk, Results& results) {
    for (const FnPair& pair : risk.fn_pairs) {
        results.add(FnRow{.life_loss = pair.lives, .probability = pair.probability});
    }
}

void add_ranking(DamIdentity dam, const RankedRisk& year, const Portfolio& portfolio, Results& results) {
    const FailureRisk& risk = year.risk;
    const auto ratio_at = [&](double failure, double lives) {
        return failure * std::fmax(1 / portfolio.probability_limit, lives / portfolio.life_loss_limit);
    };
    const double ratio =
        std::fmax(ratio_at(risk.failure.probability, risk.lives_per_failure), year.societal_ratio);
    const double possible_ratio = ratio_at(
        std::fmax(year.failure_upper, risk.failure.probability),
        std::isnan(risk.lives_per_failure) ? portfolio.assumed_lives(dam.hazard) : risk.lives_per_failure);
    if (year.doubt >= most_trusted_doubt) {
        dam.assumed += dam.assumed.empty() ? "numbers in doubt" : "; numbers in doubt";
        results.warn(
            codes.numbers_in_doubt,
            year.reported_probability > implausible_probability
                ? "by its inventory numbers this dam overtops more than one year in five, which suggests an "
                  "error; check drainage_area and max_discharge"
                : "its inventory numbers are as likely as not to hold a gross error; see data_checks");
    }
    static const double peak_scatter = std::exp(normal_quantile(0.95) * froehlich_peak_log_sd);
    const Spread& spread = year.overtopping_spread;
    results.add(RankingRow{
        .name = dam.name,
        .hazard = name_of(dam.hazard),
        .probability = year.overtopping,
        .lower = spread.lower,
        .upper = spread.upper,
        .life_loss = risk.life_loss,
        .damage = risk.damage,
        .assumed = dam.assumed,
        .failure_probability = risk.failure.probability,
        .expected_probability = spread.mean,
        .limit_ratio = ratio,
        .limits =
            standing(ratio, std::fmax(possible_ratio, year.life_loss_upper / portfolio.life_loss_limit)),
        .latitude = dam.latitude,
        .longitude = dam.longitude,
        .probability_limit = portfolio.probability_limit,
        .life_loss_limit = portfolio.life_loss_limit,
        .lives_per_failure = risk.lives_per_failure,
        .reported_probability = year.reported_probability,
        .doubt = year.doubt,
        .evidence = evidence_names.at(static_cast<std::size_t>(year.evidence)),
        .state = dam.state,
        .modes = year.modes,
        .breach_peak_flow = dam.breach_peak,
        .breach_peak_flow_lower = dam.breach_peak / peak_scatter,
        .breach_peak_flow_upper = dam.breach_peak * peak_scatter});
}

std::unique_ptr<TableFinisher> make_ranker(const Portfolio& portfolio) {
    return std::make_unique<Ranker>(portfolio.assumed_lives(Hazard::high));
}

}  // namespace freeboard::inline risk
