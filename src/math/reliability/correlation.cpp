#include <Eigen/Cholesky>
#include <cmath>
#include <stdexcept>

#include "math/reliability/matrix_view.hpp"
#include "math/reliability/random_inputs.hpp"
#include "math/stats/normal.hpp"

namespace freeboard::inline math {

void RandomInputs::correlate(const std::vector<Correlation>& correlations) {
    const auto is_random = [&](const std::string& name) {
        const auto column = find(name);
        return column && !inputs_[*column].distribution.is_fixed();
    };
    correlations_.clear();
    for (const auto& each : correlations) {
        if (is_random(each.first) && is_random(each.second)) {
            correlations_.push_back(each);
        }
    }
    const std::size_t size = is_correlated() ? dimensions() : 0;
    mixing_ = Points(size, size);
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j) {
            mixing_(i, j) = score_correlation(i, j);
        }
    }
    const Eigen::LLT<Eigen::MatrixXd> factors(as_matrix(mixing_));
    if (factors.info() != Eigen::Success || !as_matrix(mixing_).allFinite()) {
        throw std::invalid_argument("the correlations cannot all hold at once");
    }
    as_matrix(mixing_) = factors.matrixL();
}

double RandomInputs::score_correlation(std::size_t first, std::size_t second) const {
    const std::string& a = on_axis(first).name;
    const std::string& b = on_axis(second).name;
    for (const auto& each : correlations_) {
        if (first != second &&
            ((each.first == a && each.second == b) || (each.first == b && each.second == a))) {
            return each.coefficient;
        }
    }
    return first == second ? 1 : 0;
}

double RandomInputs::value_correlation(std::size_t first, std::size_t second) const {
    const double rho = score_correlation(first, second);
    if (rho == 0 || first == second) {
        return rho;
    }
    constexpr double step = 0.4;
    const Distribution& x = on_axis(first).distribution;
    const Distribution& y = on_axis(second).distribution;
    const double x_mean = x.mean();
    const double y_mean = y.mean();
    double covariance = 0;
    for (int i = -20; i <= 20; ++i) {
        for (int j = -20; j <= 20; ++j) {
            covariance += step * step *
                          std::exp(normal_log_density(i * step) + normal_log_density(j * step)) *
                          (x.from_normal(i * step) - x_mean) *
                          (y.from_normal(step * (rho * i + std::sqrt(1 - rho * rho) * j)) - y_mean);
        }
    }
    return covariance / (x.sd() * y.sd());
}

}  // namespace freeboard::inline math
