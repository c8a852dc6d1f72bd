#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>

#include "core/constants.hpp"
#include "math/stats/boost_policy.hpp"
#include "math/stats/law.hpp"

namespace freeboard::inline math {

namespace {

class Pert final : public detail::Law {
public:
    explicit Pert(double mode) : alpha_(1 + 4 * mode), beta_(5 - 4 * mode) {}

    double log_density(double x) const override {
        return x < 0 || x > 1 ? -infinity
                              : std::log(boost::math::ibeta_derivative(alpha_, beta_, x, MathPolicy{}));
    }
    double probability(double x, Tail tail) const override {
        x = std::clamp(x, 0.0, 1.0);
        return tail == Tail::lower ? boost::math::ibeta(alpha_, beta_, x, MathPolicy{})
                                   : boost::math::ibetac(alpha_, beta_, x, MathPolicy{});
    }
    double quantile(double p, Tail tail) const override {
        // The library's search can fail so far out, where the answer is the end to the last digit anyway.
        if (p < 1e-90) {
            return tail == Tail::lower ? 0 : 1;
        }
        return tail == Tail::lower ? boost::math::ibeta_inv(alpha_, beta_, p, MathPolicy{})
                                   : 1 - boost::math::ibeta_inv(beta_, alpha_, p, MathPolicy{});
    }
    Moments moments() const override {
        return {alpha_ / 6, std::sqrt(alpha_ * beta_ / 252),
                (beta_ - alpha_) * std::sqrt(7 / (alpha_ * beta_)) / 4};
    }

private:
    double alpha_;
    double beta_;
};

}  // namespace

LawPointer standard_pert(double mode) {
    return std::make_shared<Pert>(mode);
}

}  // namespace freeboard::inline math
