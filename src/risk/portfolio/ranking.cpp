#include "risk/portfolio/ranking.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "hydraulics/breach.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline risk {
namespace {

constexpr std::array<std::string_view, 4> evidence_names{"studied", "reported", "partial", "kind"};
constexpr double implausible_probability = 0.2;

std::string modes_counted(const FailureModel& failure) {
    if (!failure.is_listed) {
        return "overtopping alone";
    }
    Names ids;
    for (const std::size_t place : failure.in_listed_order()) {
        ids.push_back(failure.modes[place].id);
    }
    return join(ids);
}

class Ranker final : public TableFinisher {
public:
    explicit Ranker(Portfolio portfolio) : portfolio_(std::move(portfolio)) {}

    Names columns() const override { return {name_of(&RankingRow::rank)}; }

    void take(const Table& block) override {
        const auto& hazards = values_in(block, &RankingRow::hazard);
        const auto& probabilities = values_in(block, &RankingRow::probability);
        const auto& failures = values_in(block, &RankingRow::failure_probability);
        const auto& uppers = values_in(block, &RankingRow::upper);
        const auto& losses = values_in(block, &RankingRow::life_loss);

        for (std::size_t row = 0; row < block.rows(); ++row) {
            // A class only stands in for a loss that is unknown.
            const double life_loss =
                std::isnan(losses[row])
                    ? failures[row] * portfolio_.assumed_lives(parse_hazard(hazards[row]).value())
                    : losses[row];
            keys_.emplace_back(-life_loss, -failures[row],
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
    Portfolio portfolio_;
    /// What the dams are sorted by, and last the row.
    std::vector<std::tuple<double, double, double, std::size_t>> keys_;
};

}  // namespace

const char* standing(double ratio, double possible_ratio) {
    if (ratio > 1) {
        return "above";
    }
    return possible_ratio > 1 ? "possibly above" : "below";
}

double societal_risk(const YearlyRisk& risk, const Portfolio& portfolio) {
    double greatest = 0;
    for (const auto& [lives, probability] : risk.fn_pairs) {
        greatest =
            std::max(greatest, lives >= 1 ? probability * std::pow(lives, portfolio.societal_slope) : 0);
    }
    return greatest;
}

void add_ranking(Assessment& assessment, const Grounds& grounds, const Portfolio& portfolio,
                 Results& results) {
    const SiteModel& model = assessment.model();
    DamIdentity dam = model.identity;
    const YearlyRisk& risk = assessment.decisive_risk();
    for (const FnPair& pair : risk.fn_pairs) {
        results.add(FnRow{.life_loss = pair.lives, .probability = pair.probability});
    }
    const auto ratio_at = [&](double failure, double lives) {
        return failure * std::fmax(1 / portfolio.probability_limit, lives / portfolio.life_loss_limit);
    };
    const double ratio = std::fmax(ratio_at(risk.failure.probability, risk.lives_per_failure),
                                   societal_risk(risk, portfolio) / portfolio.societal_limit);
    const auto [failure_upper, life_loss_upper] = assessment.upper_bounds();
    const double possible_ratio =
        ratio_at(std::fmax(failure_upper, risk.failure.probability),
                 std::isnan(risk.lives_per_failure) ? model.assumed_life_loss : risk.lives_per_failure);
    const std::string modes = modes_counted(model.failure);
    if (grounds.doubt >= most_trusted_doubt) {
        dam.assumed += dam.assumed.empty() ? "numbers in doubt" : "; numbers in doubt";
        results.warn(
            codes.numbers_in_doubt,
            grounds.reported_probability > implausible_probability
                ? "by its inventory numbers this dam overtops more than one year in five, which suggests an "
                  "error; check drainage_area and max_discharge"
                : "its inventory numbers are as likely as not to hold a gross error; see data_checks");
    }
    static const double peak_scatter = std::exp(normal_quantile(0.95) * froehlich_peak_log_sd);
    const Spread& spread = assessment.overtopping().spread;
    results.add(RankingRow{
        .name = dam.name,
        .hazard = name_of(dam.hazard),
        .probability = assessment.overtopping().fitted.probability,
        .lower = spread.lower,
        .upper = spread.upper,
        .life_loss = risk.incremental[life_measure],
        .damage = risk.incremental[damage_measure],
        .assumed = dam.assumed,
        .failure_probability = risk.failure.probability,
        .expected_probability = spread.mean,
        .limit_ratio = ratio,
        .limits = standing(ratio, std::fmax(possible_ratio, life_loss_upper / portfolio.life_loss_limit)),
        .latitude = dam.latitude,
        .longitude = dam.longitude,
        .probability_limit = portfolio.probability_limit,
        .life_loss_limit = portfolio.life_loss_limit,
        .lives_per_failure = risk.lives_per_failure,
        .reported_probability = grounds.reported_probability,
        .doubt = grounds.doubt,
        .evidence = evidence_names.at(static_cast<std::size_t>(grounds.evidence)),
        .state = dam.state,
        .modes = modes,
        .breach_peak_flow = dam.breach_peak,
        .breach_peak_flow_lower = dam.breach_peak / peak_scatter,
        .breach_peak_flow_upper = dam.breach_peak * peak_scatter,
        .failure_probability_se = risk.failure.standard_error});
}

std::unique_ptr<TableFinisher> make_ranker(const Portfolio& portfolio) {
    return std::make_unique<Ranker>(portfolio);
}

}  // namespace freeboard::inline risk
