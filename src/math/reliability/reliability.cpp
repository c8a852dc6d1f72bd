#include "freeboard/reliability/reliability.hpp"

#include <stdexcept>

#include "math/reliability/methods.hpp"

namespace freeboard::inline math {

ReliabilityResult assess_reliability(const ReliabilityProblem& problem, std::string_view method) {
    Model model;
    for (const auto& [name, distribution] : problem.inputs) {
        model.inputs.add(name, distribution);
    }
    for (const auto& correlation : problem.correlations) {
        if (!model.inputs.find(correlation.first) || !model.inputs.find(correlation.second)) {
            throw std::invalid_argument("a correlation names an input that the problem lacks");
        }
    }
    model.inputs.correlate(problem.correlations);
    model.margin = [&](const Points& values) {
        if (problem.limit_state_of_many) {
            std::vector<std::span<const double>> columns;
            for (std::size_t input = 0; input < values.dimensions(); ++input) {
                columns.push_back(values.column(input));
            }
            std::vector<double> all = problem.limit_state_of_many(columns);
            if (all.size() != values.count()) {
                throw std::invalid_argument("the limit state must return one margin for each point");
            }
            return all;
        }
        std::vector<double> margins;
        for (std::size_t i = 0; i < values.count(); ++i) {
            margins.push_back(problem.limit_state(values.point(i)));
        }
        return margins;
    };
    if (const std::string obstacle = obstacle_to(method, model); !obstacle.empty()) {
        throw std::invalid_argument(std::string(method) + " " + obstacle);
    }
    return assess(model, method, {SamplingMethod::sobol, problem.samples, problem.target_cv},
                  RandomStream(problem.seed));
}

}  // namespace freeboard::inline math
