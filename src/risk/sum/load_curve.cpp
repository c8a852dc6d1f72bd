#include "risk/sum/load_curve.hpp"

#include <algorithm>
#include <cmath>

#include "math/stats/normal.hpp"

namespace freeboard::inline risk {

namespace {

class TabulatedLoad final : public LoadCurve {
public:
    explicit TabulatedLoad(LoadTable table) : table_(std::move(table)) {}

    std::vector<double> fine_loads() const override {
        return subdivided(table_.loads, table_.exceedances, table_.scale);
    }
    std::vector<double> exceedances(const std::vector<double>& loads) const override {
        return interpolate(table_.loads, table_.exceedances, table_.scale, loads);
    }
    std::pair<double, double> table_ends() const override {
        return {table_.loads.front(), table_.loads.back()};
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

}  // namespace freeboard::inline risk
