#include "risk/sum/fn_curve.hpp"

#include <algorithm>
#include <cmath>

#include "core/units.hpp"

namespace freeboard::inline risk {

namespace {

const std::vector<double>& round_losses() {
    static const std::vector<double> losses = [] {
        std::vector<double> values;
        for (int power = -7; power < 14; ++power) {
            for (const int digits :
                 {10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90}) {
                values.push_back(tidy_decimal(digits * std::pow(10, power)));
            }
        }
        return values;
    }();
    return losses;
}

}  // namespace

FnCurve::FnCurve() : whole_(round_losses().size()), partial_(whole_) {}

void FnCurve::add(double chance, double from, double to) {
    const auto& losses = round_losses();
    const auto [least, most] = std::minmax(from, to);
    // A loss that is a round number counts as reaching it, whatever rounding has done.
    auto next =
        static_cast<std::size_t>(std::ranges::upper_bound(losses, least * (1 + 1e-9)) - losses.begin());
    if (next > 0) {
        whole_[next - 1] += chance;
    }
    for (; next < losses.size() && losses[next] < most; ++next) {
        partial_[next] += chance * (most - losses[next]) / (most - least);
    }
}

std::vector<FnPair> FnCurve::pairs() const {
    std::vector<FnPair> pairs;
    double passing = 0;
    double greatest_product = 0;
    for (std::size_t i = whole_.size(); i-- > 0;) {
        passing += whole_[i];
        pairs.push_back({round_losses()[i], passing + partial_[i]});
        greatest_product = std::max(greatest_product, pairs.back().lives * pairs.back().probability);
    }
    std::vector<FnPair> kept;
    for (const FnPair& pair : pairs) {
        const bool matters =
            pair.lives * pair.probability > (kept.empty() ? 1e-7 : 1e-4) * greatest_product ||
            (!kept.empty() && pair.lives > kept.front().lives / 1e3);
        if (matters && (kept.empty() || pair.probability > kept.back().probability * (1 + 1e-9))) {
            kept.push_back(pair);
        }
    }
    std::ranges::reverse(kept);
    return kept;
}

}  // namespace freeboard::inline risk
