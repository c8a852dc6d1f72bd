#include "analysis/levee_under_flood.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "reliability/exceedance.hpp"

namespace freeboard {

QuantileEstimate LeveeUnderFlood::design_flood(double return_period, std::string_view table,
                                               Results& results) const {
    const QuantileEstimate estimate = flood.curve->at(return_period);
    if (std::isnan(estimate.se)) {
        results.warn(fmt::format(
            "{} takes the flood's quantiles as exact, since it has no sd or record_length", table));
    }
    return estimate;
}

void LeveeUnderFlood::add_level_sensitivity(const SensitivityKey& key, const Distribution& flow,
                                            Results& results) const {
    if (!with_sensitivity) {
        return;
    }
    const LeveeModel model(levee, NamedInput{"flood", flow}, sampling, stream);
    RandomInputs inputs = model.inputs();
    // The capacity's own cv acts on the level as the reciprocal factor on the flood would.
    const std::size_t factor =
        inputs.add("capacity", make_distribution("lognormal", {{"mean", 1}, {"cv", levee.capacity.cv}}));
    inputs.correlate(levee.correlations);
    const BatchFunction level = [&, flood = inputs.find("flood").value()](Points values) {
        std::ranges::transform(values.column(flood), values.column(factor), values.column(flood).begin(),
                               std::divides{});
        return model.levels(values);
    };
    add_sensitivity(key, inputs, level, std::min(sampling.samples, model.limit_state().sample_limit / 32),
                    stream, results);
}

std::optional<double> reliable_top(const std::function<Distribution(double)>& capacity_at,
                                   const Distribution& load, double reliability, double guess) {
    // No levee is a kilometre high, and the bound keeps the search among sensible flows.
    return find_rising_root(
        [&](double top) {
            return (1 - reliability) -
                   chance_above(load, capacity_at(std::clamp(top, guess - 1000, guess + 1000)));
        },
        guess, 0.25);
}

}  // namespace freeboard
