#include "freeboard/study/fit.hpp"

#include <limits>

#include "loads/read_record.hpp"

namespace freeboard {

FrequencyReport fit_record(const std::string& path, const std::map<std::string, std::string>& options) {
    auto block = std::make_shared<Node>(*argument_node(""));
    block->kind = Node::Kind::map;
    for (const auto& [key, text] : options) {
        block->entries.push_back(
            {key, 0,
             key == "return_periods" || key == "exclude_years" ? argument_list(text) : argument_node(text)});
    }
    InputFiles files;
    ReadContext context(files);
    const Field field(block, "", context);
    Names keys = record_option_keys();
    keys.insert(keys.end(), {"return_periods", "seed"});
    field.has_only(keys);

    std::vector<double> periods;
    for (const Field& item : field["return_periods"].items()) {
        periods.push_back(item.number(Quantity::years, Range::above_one));
    }
    const RandomStream stream(
        field["seed"].whole_number(0, std::numeric_limits<std::uint64_t>::max()).value_or(1));
    const auto analysis =
        read_record(Field(argument_node(path), "the record", context), field, {{}, {}, stream});
    context.throw_if_errors();
    return with_quantiles(analysis.value(), periods.empty()
                                                ? FittedCurve(analysis->curves.front()).usual_return_periods()
                                                : periods);
}

}  // namespace freeboard
