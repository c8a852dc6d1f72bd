#include "analyses/risk/risk.hpp"

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "analyses/analysis_kind.hpp"
#include "analyses/risk/response_rows.hpp"
#include "analyses/risk/risk_rows.hpp"
#include "analyses/sensitivity/indices.hpp"
#include "risk/assess.hpp"

namespace freeboard::inline analyses {

namespace {

constexpr std::size_t most_sensitivity_samples = 1024;

/// Of the logarithm of the incremental loss of life, or of the chance of failure if that is not given.
void add_risk_sensitivity(Assessment& assessment, Results& results) {
    const SiteModel& model = assessment.model();
    PlausibleRisks& plausible = assessment.plausible_risks();
    RandomInputs inputs;
    for (const std::string& name : plausible.inputs()) {
        inputs.add(name, make_distribution("normal", {{"mean", 0}, {"sd", 1}}));
    }
    const auto figure = assessment.by_mode(Floods::fitted).model().has_measure(life_measure)
                            ? &RiskFigures::incremental
                            : &RiskFigures::failure_probability;
    const BatchFunction log_risk = [&](const Points& draws) {
        constexpr double least_risk = 1e-15;
        std::vector<double> logs;
        for (std::size_t draw = 0; draw < draws.count(); ++draw) {
            logs.push_back(
                std::log10(plausible.at(draws.point(draw)).back()[life_measure].*figure + least_risk));
        }
        return logs;
    };
    add_sensitivity({"risk"}, inputs, log_risk, std::min(model.sampling.samples, most_sensitivity_samples),
                    model.stream.branch("risk"), results);
}

void add_risk(const Subject& subject, const std::shared_ptr<const Portfolio>& portfolio,
              bool with_sensitivity, Results& results) {
    Assessment& assessment = assess(subject);
    warn_of_assessment(subject, results);
    const TotalRisk& risk = assessment.by_mode(Floods::fitted);
    add_risk_rows(assessment, results);
    add_responses(risk.model(), assessment.draws().inputs, results);
    add_fn_curves(risk, results);
    add_risk_by_level(risk, results);
    add_limits(assessment, *portfolio, results);
    if (with_sensitivity) {
        add_risk_sensitivity(assessment, results);
    }
}

}  // namespace

AnalysisPointer read_risk(const Site& site) {
    const StructureSite* structure = as_structure(site);
    if (structure == nullptr) {
        site.field["analyses"].error("has risk, which is for a dam or a levee");
        return nullptr;
    }
    structure->require_year("risk");
    return make_view(std::bind_front(add_risk, subject_of(*structure), structure->portfolio(),
                                     asks_for(site.field, "sensitivity")));
}

}  // namespace freeboard::inline analyses
