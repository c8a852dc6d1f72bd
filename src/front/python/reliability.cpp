// The reliability methods, on a limit state that is written in Python.
#include <pybind11/numpy.h>
#include <stdexcept>
#include <tuple>

#include "freeboard/reliability/reliability.hpp"
#include "front/python/bindings.hpp"
#include "input/yaml/read_random.hpp"

namespace freeboard::inline front {

namespace {

/// They are written as a study's are, and so meet the same checks.
std::vector<ReliabilityProblem::Input> read_inputs(const std::string& text) {
    InputFiles none;
    ReadContext context(none);
    const Field field(parse_yaml(text, "<inputs>"), "", context);
    std::vector<ReliabilityProblem::Input> inputs;
    for (const auto name : field.own_keys()) {
        inputs.push_back({std::string(name), read_random(field[name], Quantity::number)});
    }
    context.throw_if_errors();
    return inputs;
}

py::tuple assess(const std::string& inputs, const py::function& limit_state, const std::string& method,
                 const std::vector<std::tuple<std::string, std::string, double>>& correlations,
                 std::size_t samples, double target_cv, std::uint64_t seed) {
    ReliabilityProblem problem{read_inputs(inputs), {}, {}, samples, target_cv, seed};
    for (const auto& [first, second, coefficient] : correlations) {
        problem.correlations.push_back({first, second, coefficient});
    }
    // Python notices Ctrl-C whenever this calls it.
    problem.limit_state_of_many = [&](const std::vector<std::span<const double>>& columns) {
        const py::gil_scoped_acquire locked;
        py::list arrays;
        for (const std::span<const double> column : columns) {
            arrays.append(py::array_t<double>(static_cast<py::ssize_t>(column.size()), column.data()));
        }
        const auto margins = limit_state(arrays).cast<py::array_t<double, py::array::c_style>>();
        return std::vector<double>(margins.data(), margins.data() + margins.size());
    };
    ReliabilityResult result;
    try {
        const py::gil_scoped_release unlocked;
        result = assess_reliability(problem, method);
    } catch (const std::invalid_argument& failure) {
        throw InputError(failure.what());
    }
    py::dict shares;
    for (const auto& [name, distribution] : problem.inputs) {
        if (!distribution.is_fixed() && shares.size() < result.variance_shares.size()) {
            const double share = result.variance_shares[shares.size()];
            shares[name.c_str()] = share;
        }
    }
    return py::make_tuple(result.probability, result.probability_se, result.beta, shares, result.warning);
}

}  // namespace

void bind_reliability(py::module_& module) {
    module.def("assess_reliability", assess);
}

}  // namespace freeboard::inline front
