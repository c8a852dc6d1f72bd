#include "floods/gauges/usgs_peak_list.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "core/units.hpp"
#include "floods/gauges/usgs_history.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/dates.hpp"

namespace freeboard::inline floods {

namespace {

constexpr int first_month = 10;

struct CodeMeaning {
    char code;
    std::string_view warning;
};

constexpr std::array<CodeMeaning, 8> notable_codes{{
    {'1', "are daily means and so understate the peak (code 1)"},
    {'3', "came from a dam failure and are left out (code 3)"},
    {'4', "were below the recorded flow (code 4)"},
    {'5', "may be affected by regulation or diversion (code 5)"},
    {'6', "are affected by regulation or diversion (code 6)"},
    {'8', "were above the recorded flow (code 8)"},
    {'C', "are affected by changes to the catchment (code C)"},
    {'O', "were not gauged systematically and are left out (code O)"},
}};

}  // namespace

std::vector<double> peak_flows(TextTable table, std::size_t column) {
    table.rewrite(column, unless_missing);
    return table.numbers(column);
}

UsgsPeakList::UsgsPeakList(const std::string& path) {
    record_.path = path;
    record_.unit = "cfs";
    record_.unit_size = default_unit(Quantity::flow, UnitSystem::us).size;
}

void UsgsPeakList::add(int line, const Row& row) {
    const auto date = parse_date(row.date);
    const auto flow = parse_number(row.flow);
    if (!date || (!flow && !row.flow.empty())) {
        fail(line, date ? fmt::format("the flow \"{}\" is not a number", row.flow)
                        : fmt::format("\"{}\" is not a date", row.date));
        return;
    }
    const int year = water_year(*date, first_month);
    if (!flow) {
        record_.years_without_value.push_back(year);
        return;
    }
    const auto has = [&](char code) { return row.codes.find(code) != std::string_view::npos; };
    record_.peaks.push_back({year, *flow, has('4') ? 0 : *flow, has('8') ? infinity : *flow, has('7'),
                             has('3') || has('O'), std::string(row.codes), line});
    record_.peaks.back().month = date->month;
    if (const double since = parse_number(row.highest_since).value_or(0); since >= 1 && since < 10'000) {
        highest_since_[record_.peaks.size() - 1] = static_cast<int>(since);
    }
}

Record UsgsPeakList::finish(const std::string& layout) {
    record_.layout = layout;
    if (!problems_.empty()) {
        problems_.resize(std::min<std::size_t>(problems_.size(), 20));
        throw InputError(problems_);
    }
    for (const auto& [index, since] : highest_since_) {
        record_.warnings.push_back(advice_on_highest_since(record_, record_.peaks[index], since));
    }
    for (const auto& [code, warning] : notable_codes) {
        std::vector<int> years;
        for (const Peak& peak : record_.peaks) {
            if (peak.codes.find(code) != std::string::npos) {
                years.push_back(peak.year.value());
            }
        }
        if (!years.empty()) {
            record_.warnings.push_back(fmt::format("the peaks of {} {}", year_list(years), warning));
        }
    }
    return record_;
}

}  // namespace freeboard::inline floods
