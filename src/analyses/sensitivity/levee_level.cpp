#include "analyses/sensitivity/levee_level.hpp"

#include <algorithm>

namespace freeboard::inline analyses {

void add_level_sensitivity(const LeveeUnderFlood& site, const SensitivityKey& key, const Distribution& flow,
                           Results& results) {
    const LeveeModel model(site.levee, NamedInput{"flood", flow}, site.sampling, site.stream);
    RandomInputs inputs = model.inputs();
    // The capacity's own cv acts on the level as the reciprocal factor on the flood would.
    const std::size_t factor =
        inputs.add("capacity", make_distribution("lognormal", {{"mean", 1}, {"cv", site.levee.capacity.cv}}));
    inputs.correlate(site.levee.correlations);
    const BatchFunction level = [&, flood = inputs.find("flood").value()](Points values) {
        std::ranges::transform(values.column(flood), values.column(factor), values.column(flood).begin(),
                               std::divides{});
        return model.levels(values);
    };
    add_sensitivity(key, inputs, level,
                    std::min(site.sampling.samples, model.limit_state().sample_limit / 32), site.stream,
                    results);
}

}  // namespace freeboard::inline analyses
