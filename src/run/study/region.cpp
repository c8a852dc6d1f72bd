#include "run/study/region.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>

#include "floods/gauges/record_file.hpp"
#include "input/tables/columns.hpp"
#include "input/yaml/read_table.hpp"

namespace freeboard::inline run {
namespace {

std::map<std::string, double> load_areas(InputFiles& files, const std::string& path, const std::string& unit,
                                         const TableOptions& options) {
    std::map<std::string, double> areas;
    if (path.empty()) {
        return areas;
    }
    const TextTable table = load_text_table(files, path, options);
    const bool is_pair = table.header().size() == 2;
    auto area = only_column(table, [](std::string_view header) { return has_word(header, {"area"}); });
    area = !area && is_pair ? 1 : area;
    const auto name =
        is_pair ? 1 - area.value_or(1) : any_column(table, {"gauge", "file", "site", "station", "id"});
    if (!area || !name) {
        throw InputError(path, table.rows().front().line,
                         "needs two columns: a gauge's file name and its drainage area; or, among more, one "
                         "headed gauge and one headed area");
    }
    const auto stated = known_unit(table, *area, Quantity::area);
    if (stated && !is_same_size(stated->size, find_unit(Quantity::area, unit).value_or(Unit{}).size)) {
        throw InputError(path, table.header_line(),
                         "the areas are in " + stated->text + ", but --area-unit is " + unit);
    }
    const auto values = table.complete_numbers(*area);
    for (std::size_t row = 0; row < values.size(); ++row) {
        if (!(values[row] > 0) || !areas.emplace(table.rows()[row].as_written(*name), values[row]).second) {
            throw InputError(path, table.rows()[row].line,
                             values[row] > 0 ? "this gauge is repeated" : "a drainage area must be above 0");
        }
    }
    return areas;
}

}  // namespace

RegionalModel fit_region_from_files(const RegionRequest& request) {
    InputFiles files;
    ReadContext context(files);
    const std::string area_unit = request.area_unit.empty() ? "mi2" : request.area_unit;
    const std::string flow_unit = request.flow_unit.empty() ? "cfs" : request.flow_unit;
    const double square_mile = find_unit(Quantity::area, "mi2").value().size /
                               Field(argument_node(area_unit), "--area-unit", context).unit(Quantity::area);
    const double flow_size = Field(argument_node(flow_unit), "--flow-unit", context).unit(Quantity::flow);
    if (!request.areas_file.empty() && request.area_unit.empty()) {
        throw InputError("--areas needs --area-unit");
    }
    const auto areas = load_areas(files, request.areas_file, area_unit,
                                  {"", request.table.encoding, request.table.decimal_mark});

    std::vector<Gauge> gauges;
    std::vector<std::string> warnings;
    for (const std::filesystem::path path : request.gauge_files) {
        try {
            if (files.contents().contains(path)) {
                throw InputError(path, 0, "is given twice");
            }
            RecordFormat format;
            format.table = request.table;
            format.column = request.column;
            format.column_is_for_tables = true;
            format.quantity = Quantity::flow;
            Record record = load_record(files, path, format);
            drop_peaks(record, true);
            check_record(record);
            const auto given =
                areas.contains(path.filename()) ? areas.find(path.filename()) : areas.find(path.stem());
            if (given == areas.end() && !(record.drainage_area > 0)) {
                throw InputError(path, 0, "has no drainage area; give it with --areas");
            }
            if (std::isnan(record.unit_size) && request.flow_unit.empty()) {
                throw InputError(path, 0, "does not say its unit; give it with --flow-unit");
            }
            Gauge gauge{path.stem(),
                        given != areas.end() ? given->second : square_mile * record.drainage_area.value(),
                        record.systematic_values()};
            std::ranges::for_each(gauge.peaks, [&](double& peak) {
                peak *= std::isnan(record.unit_size) ? 1 : record.unit_size / flow_size;
            });
            std::ranges::transform(record.warnings, std::back_inserter(warnings),
                                   [&](const std::string& each) { return gauge.name + ": " + each; });
            if (record.is_daily || record.has_daily_maxima) {
                throw InputError(
                    record.path, 0,
                    "holds daily means, which understate the peak; give the gauge's yearly peaks");
            }
            gauges.push_back(std::move(gauge));
        } catch (const InputError& failure) {
            std::ranges::for_each(failure.problems(),
                                  [&](const Problem& problem) { context.error(problem); });
        }
    }
    context.throw_if_errors();
    RegionalModel model = fit_region(gauges, request.growth_distribution);
    model.warnings.insert(model.warnings.begin(), warnings.begin(), warnings.end());
    model.area_unit = area_unit;
    model.flow_unit = flow_unit;
    return model;
}

}  // namespace freeboard::inline run
