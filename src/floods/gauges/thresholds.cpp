#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "floods/gauges/record_columns.hpp"
#include "floods/gauges/record_file.hpp"
#include "input/tables/table_file.hpp"

namespace freeboard::inline floods {

std::vector<Threshold> load_thresholds(InputFiles& files, const std::string& path,
                                       const TableOptions& options, std::optional<Quantity> quantity,
                                       double record_unit) {
    const TextTable table = load_text_table(files, path, options);
    using Column = std::optional<std::size_t>;
    const auto find = [&](const Names& words, std::size_t place) -> Column {
        for (std::size_t i = 0; i < table.header().size(); ++i) {
            if (has_word(table.header()[i], words) || (table.header_line() == 0 && i == place)) {
                return i;
            }
        }
        return std::nullopt;
    };
    const Column first = find({"start", "first"}, 0);
    const Column last = find({"end", "last"}, 1);
    const Column lower = find({"lower"}, 2);
    const Column upper = find({"upper"}, 3);
    if (!first || !last || !lower) {
        throw InputError(path, std::max(table.header_line(), 1),
                         "thresholds need the columns start_year, end_year, lower and optionally upper");
    }
    const auto firsts = read_years(table, *first);
    const auto lasts = read_years(table, *last);
    const auto in_record_unit = [&](std::size_t column) {
        auto values = table.numbers(column, true);
        const auto stated = quantity ? known_unit(table, column, *quantity) : std::nullopt;
        for (double& value : values) {
            value *= stated && !is_same_size(stated->size, record_unit) ? stated->size / record_unit : 1;
        }
        return values;
    };
    const auto lowers = in_record_unit(*lower);
    const auto uppers = upper ? in_record_unit(*upper) : std::vector(lowers.size(), infinity);
    std::vector<Threshold> thresholds;
    for (std::size_t i = 0; i < lowers.size(); ++i) {
        thresholds.push_back({firsts[i], lasts[i], lowers[i], std::isnan(uppers[i]) ? infinity : uppers[i]});
        if (lasts[i] < firsts[i] || !(lowers[i] >= 0 && thresholds.back().upper >= lowers[i])) {
            throw InputError(path, table.rows()[i].line,
                             lasts[i] < firsts[i] ? "the period ends before it starts"
                                                  : "the lower threshold must be from 0 to the upper one");
        }
    }
    return thresholds;
}

}  // namespace freeboard::inline floods
