#include "math/reliability/methods.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/constants.hpp"
#include "math/reliability/form.hpp"
#include "math/reliability/moment_methods.hpp"
#include "math/reliability/rare_event.hpp"
#include "math/stats/normal.hpp"
#include "math/stats/running_moments.hpp"

namespace freeboard::inline math {
namespace {

constexpr std::size_t sample_replicates = 32;

double finite_or_missing(double value) {
    return std::isfinite(value) ? value : missing;
}

ReliabilityResult from_beta(double beta) {
    return {normal_cdf(-beta), missing, finite_or_missing(beta)};
}

ReliabilityResult from_probability(double probability, double standard_error) {
    return {probability, standard_error, finite_or_missing(-normal_quantile(probability))};
}

ReliabilityResult by_moments(const Model& model, std::string_view method) {
    const OutputMoments moments = output_moments(model.inputs, model.margin, method);
    ReliabilityResult result =
        from_beta(moments.sd == 0 ? std::copysign(infinity, moments.mean) : moments.mean / moments.sd);
    if (method == "mfosm") {
        result.variance_shares.resize(model.inputs.all().size());
        for (std::size_t axis = 0; axis < model.inputs.dimensions(); ++axis) {
            result.variance_shares[model.inputs.random_columns()[axis]] = moments.variance_shares[axis];
        }
    }
    if (!(moments.sd > 0) && model.inputs.dimensions() > 0) {
        result.warning = "saw no spread in the margin, so its probability is no guide";
    }
    return result;
}

ReliabilityResult by_safety_factor(const Model& model) {
    const OutputMoments load = output_moments(model.inputs, model.load, "mfosm");
    const OutputMoments resistance = output_moments(model.inputs, model.resistance, "mfosm");
    // They vary together through correlated inputs, and through one that enters both.
    const BatchFunction difference = [&](const Points& values) {
        auto margins = model.resistance(values);
        std::ranges::transform(margins, model.load(values), margins.begin(), std::minus{});
        return margins;
    };
    const double margin_sd = output_moments(model.inputs, difference, "mfosm").sd;
    const double covariance = (load.sd * load.sd + resistance.sd * resistance.sd - margin_sd * margin_sd) / 2;
    const double load_term = std::log1p(std::pow(load.sd / load.mean, 2));
    const double resistance_term = std::log1p(std::pow(resistance.sd / resistance.mean, 2));
    const double sd =
        std::sqrt(load_term + resistance_term - 2 * std::log1p(covariance / (load.mean * resistance.mean)));
    const double mean = std::log(resistance.mean / load.mean) + (load_term - resistance_term) / 2;
    return from_beta(sd == 0 ? std::copysign(infinity, mean) : mean / sd);
}

/// Counts failures in independent replicates, whose spread gives the error of any sampler. The sample grows
/// until that meets the target, or plainly cannot.
ReliabilityResult by_counting(const Model& model, Sampling sampling, RandomStream stream) {
    const std::size_t limit = std::max(model.sample_limit, sampling.samples) / sample_replicates;
    sampling.samples = (sampling.samples + sample_replicates - 1) / sample_replicates;
    if (sampling.method == SamplingMethod::sobol) {
        sampling.samples = std::bit_ceil(sampling.samples);
    }
    for (int round = 0;; ++round, sampling.samples *= 4) {
        RunningMoments shares;
        for (std::size_t replicate = 0; replicate < sample_replicates; ++replicate) {
            RunningMoments failures;
            InputSampler(model.inputs, sampling, stream.branch(replicate))
                .for_each_batch([&](const Points& values) {
                    for (const double margin : model.margin(values)) {
                        failures.add(margin < 0 ? 1 : 0);
                    }
                });
            shares.add(failures.mean());
        }
        const std::size_t count = sampling.samples * sample_replicates;
        // Replicates can agree by chance, but a count cannot resolve less than one sample.
        const double resolution = model.inputs.dimensions() > 0 ? 1 / static_cast<double>(count) : 0;
        ReliabilityResult result = from_probability(std::clamp(shares.mean(), 0.0, 1.0),
                                                    std::max(shares.standard_error(), resolution));
        if (result.probability_se <= sampling.target_cv * result.probability) {
            return result;
        }
        if (4 * sampling.samples > limit || (result.probability == 0 && round > 0)) {
            result.warning = result.probability == 0 ? "met no failure in its samples, which does not make "
                                                       "the probability zero; see rare_event"
                                                     : "did not reach sampling.target_cv; see probability_se";
            return result;
        }
    }
}

ReliabilityResult by_form(const Model& model) {
    const RandomInputs inputs = model.inputs.without_choices();
    const auto beta = inputs.dimensions() > 0
                          ? form_index(inputs.in_normal_space(model.margin), inputs.dimensions(), model.reach)
                          : std::nullopt;
    return beta ? from_beta(*beta)
                : ReliabilityResult{missing, missing, missing, {}, "found no design point"};
}

/// These methods work from slopes, which a choice among cases does not have.
ReliabilityResult by_slopes(const Model& model, std::string_view method) {
    ReliabilityResult result;
    if (method == "form") {
        result = by_form(model);
    } else {
        result = method == "safety_factor" ? by_safety_factor(model) : by_moments(model, "mfosm");
    }
    Names choices;
    for (const auto& input : model.inputs.all()) {
        if (input.is_choice) {
            choices.push_back(input.name);
        }
    }
    if (!choices.empty() && result.warning.empty()) {
        result.warning = fmt::format(
            "takes only the middle case of {}, and so leaves out the risk of the others", join(choices));
    }
    return result;
}

std::string obstacle_to_moments(const Model& model, bool needs_skew) {
    for (const auto& input : model.inputs.all()) {
        if (!std::isfinite(needs_skew ? input.distribution.skew() : input.distribution.sd())) {
            return fmt::format("needs moments that {} does not have", input.name);
        }
    }
    return "";
}

}  // namespace

const Names& reliability_method_names() {
    static const Names names{"mfosm",         "rosenblueth", "harr", "form",  "integration", "safety_margin",
                             "safety_factor", "mc",          "lhs",  "sobol", "rare_event"};
    return names;
}

std::string obstacle_to(std::string_view method, const Model& model) {
    const std::size_t dimensions = model.inputs.dimensions();
    if (std::ranges::count(reliability_method_names(), method) == 0) {
        return "is not a method; " + suggest(method, reliability_method_names());
    }
    if (method == "integration") {
        const auto effects = model.inputs.effects();
        const bool has_direction = dimensions == 0 || std::ranges::any_of(effects, [](Effect each) {
                                       return each != Effect::unknown;
                                   });
        return dimensions <= 3 && has_direction
                   ? ""
                   : "needs at most three random inputs, one of them a load or a resistance";
    }
    if (method == "form") {
        return dimensions > 0 ? "" : "needs a random input";
    }
    if (method == "rare_event" || sampling_method(method)) {
        return "";
    }
    if (method == "rosenblueth" && dimensions > max_rosenblueth_inputs) {
        return fmt::format("takes at most {} random inputs", max_rosenblueth_inputs);
    }
    if (std::string obstacle = obstacle_to_moments(model, method == "rosenblueth");
        !obstacle.empty() || !method.starts_with("safety")) {
        return obstacle;
    }
    if (!model.load) {
        return "needs a load and a resistance";
    }
    const Points means = model.inputs.at_means(1);
    return method == "safety_margin" || (model.load(means)[0] > 0 && model.resistance(means)[0] > 0)
               ? ""
               : "needs a positive load and resistance";
}

ReliabilityResult assess(const Model& model, std::string_view method, const Sampling& sampling,
                         RandomStream stream) {
    const RareEvent event{
        model.inputs.in_normal_space(model.margin), model.inputs.effects(), {}, model.reach};
    if (const auto sampler = sampling_method(method)) {
        return by_counting(model, {*sampler, sampling.samples, sampling.target_cv}, stream.branch(method));
    }
    if (method == "rare_event") {
        Estimate estimate = rare_event_probability(event, sampling.target_cv, stream.branch(method));
        estimate.add_numerical_error(model.numerical_cv);
        ReliabilityResult result = from_probability(estimate.probability, estimate.standard_error);
        result.warning = estimate.converged ? "" : "did not reach sampling.target_cv; see probability_se";
        return result;
    }
    if (method == "integration") {
        return from_probability(integrated_probability(event), missing);
    }
    return method == "rosenblueth" || method == "harr" ? by_moments(model, method) : by_slopes(model, method);
}

}  // namespace freeboard::inline math
