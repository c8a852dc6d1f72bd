#include "freeboard/study/fit.hpp"

#include <algorithm>
#include <limits>

#include "floods/fitting/report_quantiles.hpp"
#include "floods/peakfq/specified_record.hpp"
#include "floods/yearly/read_record.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline run {
namespace {

using Options = std::map<std::string, std::string>;

NodePointer option_node(const std::string& key, const std::string& text) {
    if (key == "prior_quantile") {
        auto priors = std::make_shared<Node>(*argument_list(""));
        priors->items.clear();
        std::ranges::transform(split(text, ';'), std::back_inserter(priors->items), argument_list);
        return priors;
    }
    return key == "return_periods" || key == "exclude_years" ? argument_list(text) : argument_node(text);
}

/// The options as a study's `record` block would hold them.
Field options_field(const Options& options, ReadContext& context) {
    auto block = std::make_shared<Node>(*argument_node(""));
    block->kind = Node::Kind::map;
    for (const auto& [key, text] : options) {
        block->entries.push_back({key, 0, option_node(key, text)});
    }
    Field field(block, "", context);
    Names keys = key_names(keys_in(record_options.type));
    keys.insert(keys.end(), {"return_periods", "seed"});
    field.has_only(keys);
    return field;
}

FrequencyReport fit_one(InputFiles& files, const std::string& path, const Options& options, bool is_drawn) {
    ReadContext context(files);
    const Field field = options_field(options, context);
    std::vector<double> periods;
    for (const Field& item : field["return_periods"].items()) {
        periods.push_back(item.number(Quantity::years, Range::above_one));
    }
    const RandomStream stream(
        field["seed"].whole_number(0, std::numeric_limits<std::uint64_t>::max()).value_or(1));
    const auto analysis =
        read_record(Field(argument_node(path), "the record", context), field, {{}, {}, stream});
    context.throw_if_errors();
    return with_quantiles(analysis.value(),
                          periods.empty() ? analysis->curves.front()->usual_return_periods() : periods,
                          is_drawn);
}

/// A fault that every station shares, such as a bad option, is told once.
std::vector<Problem> without_repeats(const std::vector<Problem>& problems) {
    std::vector<Problem> kept;
    for (const Problem& problem : problems) {
        const auto same = std::ranges::find_if(kept, [&](const Problem& each) {
            return each.file == problem.file && each.line == problem.line && each.message == problem.message;
        });
        if (same == kept.end()) {
            kept.push_back(problem);
        } else {
            same->site.clear();
        }
    }
    return kept;
}

}  // namespace

StationReports fit_stations(const std::string& path, const Options& options, bool is_drawn,
                            const std::string& text) {
    InputFiles files;
    files.provide(path, text);
    if (!is_peakfq_file(path)) {
        return {{fit_one(files, path, options, is_drawn)}, {}, false};
    }
    ReadContext context(files);
    const TableOptions table = read_table_options(options_field(options, context));
    context.throw_if_errors();
    const PeakfqFile file = load_peakfq_file(files, path, table);
    Options own = options;
    if (file.is_extended) {
        own.emplace("return_periods", "2,5,10,25,50,100,200,500,1000,2000,10000,100000");
    }
    if (options.contains("site")) {
        return {{fit_one(files, path, own, is_drawn)}, {}, false};
    }
    StationReports reports{{}, {}, file.stations.size() > 1};
    for (const PeakfqStation& station : file.stations) {
        own["site"] = station.id;
        try {
            reports.stations.push_back(fit_one(files, path, own, is_drawn));
        } catch (const InputError& failure) {
            for (Problem problem : failure.problems()) {
                problem.site = station.id;
                reports.problems.push_back(problem);
            }
        }
    }
    if (reports.stations.empty()) {
        throw InputError(without_repeats(reports.problems));
    }
    return reports;
}

}  // namespace freeboard::inline run
