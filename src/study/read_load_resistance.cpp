#include "analysis/load_resistance.hpp"
#include "study/analysis_readers.hpp"
#include "study/read_correlations.hpp"
#include "study/read_methods.hpp"

namespace freeboard {

AnalysisPointer read_load_resistance(const Site& site) {
    site.require({"load", "resistance"}, "load_resistance");
    if (!site.watch.clean() ||
        !check_correlations(site, load_resistance_model(site.load, site.resistance, {}).inputs)) {
        return nullptr;
    }
    const Model model = load_resistance_model(site.load, site.resistance, site.correlations);
    return make_load_resistance(model, choose_methods(site, model, "load_resistance"));
}

}  // namespace freeboard
