#include "sites/failure/load_curve.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "math/stats/normal.hpp"

namespace freeboard::inline sites {

namespace {

/// A tail goes on to this chance, in so many rows.
constexpr double rarest_load = 1e-18;
constexpr int tail_rows = 16;

/// The chance goes on falling as it does in the last segment in which it falls: on normal paper if the table
/// is, and otherwise by equal factors. The bounds keep their distance on normal paper.
LoadTable with_tail(LoadTable table) {
    const std::vector<double> given = table.exceedances;
    const auto last_above = std::ranges::find(given, given.back()) - given.begin() - 1;
    if (!table.has_tail || last_above < 0 || given.back() <= rarest_load) {
        return table;
    }
    const bool is_normal = table.scale == Interpolation::normal && given[last_above] < 1;
    const auto scaled = [=](double chance) { return is_normal ? normal_quantile(chance) : std::log(chance); };
    const double last = table.loads.back();
    const double slope =
        (scaled(given.back()) - scaled(given[last_above])) / (last - table.loads[last_above]);
    // Straight lines between the rows must follow the curve.
    const int rows = table.scale == Interpolation::linear ? 16 * tail_rows : tail_rows;
    for (int row = 1; row <= rows; ++row) {
        const double fall = (scaled(rarest_load) - scaled(given.back())) * row / rows;
        const double chance =
            is_normal ? normal_cdf(scaled(given.back()) + fall) : given.back() * std::exp(fall);
        for (std::vector<double>* bound : {&table.lower, &table.upper}) {
            if (!bound->empty()) {
                bound->push_back(normal_cdf(normal_quantile(bound->back()) + normal_quantile(chance) -
                                            normal_quantile(table.exceedances.back())));
            }
        }
        table.loads.push_back(last + fall / slope);
        table.exceedances.push_back(chance);
    }
    return table;
}

std::vector<double> mean_exceedances(const std::vector<LoadCurve::Member>& members) {
    double total = 0;
    for (const LoadCurve::Member& member : members) {
        total += member.weight;
    }
    std::vector<double> means(members.front().exceedances.size());
    for (const auto& [weight, chances] : members) {
        for (std::size_t i = 0; i < means.size(); ++i) {
            means[i] += weight / total * chances[i];
        }
    }
    return means;
}

/// Through the chances at some of a load's own loads.
LoadPointer load_through(const std::vector<double>& loads, const std::vector<double>& chances) {
    LoadTable table{{}, {}, {}, {}, Interpolation::normal};
    for (std::size_t i = 0; i < loads.size(); ++i) {
        if (std::isfinite(loads[i]) && (table.loads.empty() || loads[i] > table.loads.back())) {
            table.loads.push_back(loads[i]);
            table.exceedances.push_back(std::min(chances[i], 1.0));
        }
    }
    return tabulated_load(table);
}

class TabulatedLoad final : public LoadCurve {
public:
    explicit TabulatedLoad(LoadTable table)
        : ends_(table.loads.front(), table.loads.back()), table_(with_tail(std::move(table))) {}

    std::vector<double> fine_loads() const override {
        return subdivided(table_.loads, table_.exceedances, table_.scale);
    }
    std::vector<double> exceedances(const std::vector<double>& loads) const override {
        return interpolate(table_.loads, table_.exceedances, table_.scale, loads);
    }
    std::pair<double, double> table_ends() const override { return ends_; }
    double tail_start() const override { return table_.has_tail ? ends_.second : LoadCurve::tail_start(); }

    LoadPointer expected() const override {
        const std::vector<double> loads = fine_loads();
        return table_.lower.empty() ? nullptr : load_through(loads, mean_exceedances(members(loads, false)));
    }

    /// The rows move together. On each side of its stated value, a row's normal deviate is normal.
    std::vector<Member> members(const std::vector<double>& loads, bool /*by_waves*/) const override {
        constexpr double step = 0.25;
        std::vector<Member> members;
        for (int i = -16; i <= 20 && !table_.lower.empty(); ++i) {
            const std::vector<double>& bound = i < 0 ? table_.lower : table_.upper;
            std::vector<double> chances;
            for (std::size_t row = 0; row < bound.size(); ++row) {
                const double chance =
                    interpolate(table_.exceedances[row], bound[row],
                                std::abs(i) * step / normal_quantile(0.95), Interpolation::normal);
                chances.push_back(chances.empty() ? chance : std::min(chance, chances.back()));
            }
            members.push_back({step * std::exp(normal_log_density(i * step)),
                               interpolate(table_.loads, chances, table_.scale, loads)});
        }
        return members;
    }

private:
    std::pair<double, double> ends_;
    LoadTable table_;
};

std::vector<double> exceedances_under(const Distribution& law, const std::vector<double>& loads) {
    std::vector<double> chances(loads.size());
    std::ranges::transform(loads, chances.begin(), [&](double load) { return law.exceedance(load); });
    return chances;
}

class DistributedLoad final : public LoadCurve {
public:
    explicit DistributedLoad(FrequencyPointer curve)
        : curve_(std::move(curve)), law_(curve_->distribution().value()) {}

    std::vector<double> fine_loads() const override {
        constexpr double step = 1.0 / 32;
        std::vector<double> loads;
        for (int i = -6 * 32; i <= 9 * 32; ++i) {
            loads.push_back(law_.from_normal(i * step));
        }
        // Other plausible curves may go far past this one's ceiling.
        const double range = loads.back() - law_.from_normal(0);
        for (int i = 0; i < 64 && curve_->is_uncertain(); ++i) {
            loads.push_back(loads.back() + range / 16);
        }
        return loads;
    }
    std::vector<double> exceedances(const std::vector<double>& loads) const override {
        return exceedances_under(law_, loads);
    }

    std::vector<Member> members(const std::vector<double>& loads, bool /*by_waves*/) const override {
        const EnsemblePointer ensemble = curve_->ensemble();
        std::vector<Member> members;
        for (std::size_t member = 0; member < ensemble->size(); ++member) {
            members.push_back({ensemble->weight(member), exceedances_under(ensemble->curve(member), loads)});
        }
        return members;
    }

    LoadPointer expected() const override {
        return curve_->is_uncertain() ? distributed_load(given_curve("", expected_curve(*curve_))) : nullptr;
    }

private:
    FrequencyPointer curve_;
    Distribution law_;
};

}  // namespace

LoadPointer tabulated_load(LoadTable table) {
    return std::make_shared<TabulatedLoad>(std::move(table));
}

LoadPointer distributed_load(FrequencyPointer curve) {
    return std::make_shared<DistributedLoad>(std::move(curve));
}

}  // namespace freeboard::inline sites
