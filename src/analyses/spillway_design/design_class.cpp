#include "analyses/spillway_design/design_class.hpp"

#include <algorithm>

#include "core/plain_words.hpp"

namespace freeboard::inline analyses {
namespace {

Recommendation below_class_one(const DesignClassInputs& inputs, const std::map<std::string, double>& choices,
                               const Distribution& flood) {
    if (inputs.risk_analysis_accepted) {
        for (const char* method : {"pmrm", "asce", "nrc", "unit_curve"}) {
            if (const auto choice = choices.find(method); choice != choices.end()) {
                return {
                    3, choice->second,
                    "no consequence is critical, so risk analysis decides, by the " + plain_words(method)};
            }
        }
    }
    const std::string why = "no consequence is critical, but the owner rules out risk analysis, so ";
    if (inputs.conservative_flood) {
        return {2, *inputs.conservative_flood, why + "the given conservative flood stands"};
    }
    double largest = flood.upper_quantile(1e-4);
    for (const auto& [method, capacity] : choices) {
        largest = std::max(largest, capacity);
    }
    return {2, largest,
            why +
                "the conservative flood is assumed to be the largest of the 10,000-year flood and the "
                "methods' choices"};
}

}  // namespace

Recommendation recommend(const DesignClassInputs& inputs, const std::map<std::string, double>& choices,
                         const Distribution& flood) {
    if (!inputs.critical_consequence.empty()) {
        return {1, inputs.pmf.value(),
                "a failure would bring " + inputs.critical_consequence + ", so the design flood is the PMF"};
    }
    Recommendation result = below_class_one(inputs, choices, flood);
    if (!inputs.consequences_given) {
        result.reason.insert(0, "assumed: ");
    }
    if (inputs.lives > inputs.life_loss_limit) {
        const double tolerable = flood.upper_quantile(inputs.life_loss_limit / inputs.lives);
        if (!(result.flood >= tolerable)) {
            result.flood = tolerable;
            result.reason += ", raised to keep the yearly loss of life within its limit";
        }
    }
    if (inputs.pmf && result.flood > *inputs.pmf) {
        result.flood = *inputs.pmf;
        result.reason += ", held to the PMF";
    }
    return result;
}

}  // namespace freeboard::inline analyses
