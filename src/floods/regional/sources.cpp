#include "floods/regional/sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include "floods/regional/globe.hpp"
#include "floods/regional/station_table.hpp"
#include "freeboard/stats/distribution.hpp"
#include "input/tables/columns.hpp"
#include "input/tables/decode.hpp"
#include "input/tables/delimited.hpp"
#include "input/tables/table_file.hpp"
#include "input/tables/workbook.hpp"

namespace freeboard::inline floods {
namespace {

const Names& id_headers() {
    static const Names names{"site_no", "id", "gauge", "station", "site"};
    return names;
}

/// Spreadsheets drop an id's leading zeros.
std::string id_key(const std::string& id) {
    const auto first = id.find_first_not_of('0');
    return first == std::string::npos ? id : id.substr(first);
}

[[noreturn]] void reject_lack_of_ids(const std::string& path, int line) {
    throw InputError(path, line, "--leave-out needs a column of ids, headed one of " + join(id_headers()));
}

/// A list of ids may hold no number at all, so it cannot be read as a table.
std::set<std::string> read_ids(std::string_view bytes, const std::string& path, const TableOptions& options) {
    const auto rows = is_workbook(bytes)
                          ? read_sheet(bytes, path, options.sheet)
                          : split_delimited(decode_text(bytes, path, options.encoding), path).rows;
    const auto is_id_header = [](const std::string& cell) {
        return std::ranges::count(id_headers(), header_key(cell)) > 0;
    };
    std::optional<std::size_t> column;
    std::set<std::string> ids;
    for (const auto& row : rows) {
        if (column && *column < row.cells.size() && !row.cells[*column].empty()) {
            ids.insert(id_key(row.cells[*column]));
        } else if (const auto header = std::ranges::find_if(row.cells, is_id_header);
                   !column && header != row.cells.end()) {
            column = static_cast<std::size_t>(header - row.cells.begin());
        }
    }
    if (!column) {
        reject_lack_of_ids(path, 0);
    }
    return ids;
}

TextTable without_ids(const TextTable& table, const std::set<std::string>& unwanted) {
    const auto ids = any_column(table, id_headers());
    if (!ids) {
        reject_lack_of_ids(table.path(), table.header_line());
    }
    return table.without([&, column = *ids](const TextTable::Row& row) {
        return unwanted.contains(id_key(row.cells[column]));
    });
}

/// Gives a log-Pearson III curve to each row that has log moments and no curve yet.
void add_curves_of_moments(const TextTable& table, const UnitOption& unit,
                           std::vector<std::optional<Curve>>& curves) {
    if (std::ranges::all_of(curves, [](const auto& curve) { return curve.has_value(); })) {
        return;
    }
    const auto mean_column = find_measured(table, {"mean_log10"}, unit);
    if (!mean_column) {
        return;
    }
    const auto means = table.numbers(mean_column->index);
    const auto sds = table.numbers(table.column("sd_log10"));
    const auto skews = table.numbers(table.column("skew"));
    for (std::size_t row = 0; row < curves.size(); ++row) {
        if (curves[row] || std::isnan(means[row] + sds[row] + skews[row])) {
            continue;
        }
        if (std::abs(means[row]) > 10 || sds[row] < 0.001 || sds[row] > 3 || std::abs(skews[row]) > 3) {
            reject_row(
                table, row,
                "these are not moments of log10 floods: mean_log10 must be from -10 to 10, sd_log10 from "
                "0.001 to 3, and skew from -3 to 3");
        }
        const Distribution logs =
            make_distribution("pearson3", {{"mean", means[row]}, {"sd", sds[row]}, {"skew", skews[row]}})
                .rescaled(std::log(mean_column->unit), std::numbers::ln10);
        curves[row] = Curve({0, deviate_10, deviate_100},
                            {logs.upper_quantile(0.5), logs.upper_quantile(0.1), logs.upper_quantile(0.01)});
    }
}

/// Warns once for a table whose rows do not reach from one deviate to another.
void warn_of_extending(const TextTable& table, const std::vector<std::optional<Curve>>& curves, double from,
                       std::string_view years, std::vector<Problem>& warnings) {
    const auto is_extended = [=](const std::optional<Curve>& curve) {
        constexpr double rounding = 1e-9;
        return curve && (curve->extrapolates(from + rounding) || curve->extrapolates(deviate_100 - rounding));
    };
    if (const auto first = std::ranges::find_if(curves, is_extended); first != curves.end()) {
        const auto count = static_cast<std::size_t>(std::ranges::count_if(curves, is_extended));
        warnings.push_back(
            {table.path(), table.rows()[static_cast<std::size_t>(first - curves.begin())].line, "",
             fmt::format("the quantiles of {}, of which this is the first, do not reach from {} "
                         "years, and are extended straight on lognormal paper",
                         counted(count, "row"), years)});
    }
}

/// The greatest floods on record are well under 1,000 m3/s from each km2, and no 100-year flood is a trickle.
void check_plausible(const TextTable& table, std::size_t row, const AtlasGauge& gauge) {
    const double per_km2 = std::exp(gauge.flood.q100) / (gauge.area / 1e6);
    if (per_km2 > 1e3 || per_km2 < 1e-5) {
        reject_row(
            table, row,
            fmt::format("a 100-year flood of {:.3g} m3/s from {:.3g} km2 is not possible; check the units",
                        std::exp(gauge.flood.q100), gauge.area / 1e6));
    }
}

std::vector<AtlasGauge> read_gauges(const TextTable& table, const AtlasFiles& files,
                                    std::vector<Problem>& warnings) {
    const auto places = read_places(table);
    const auto area_column = find_measured(table, {"drainage_area", "catchment_area", "area"},
                                           {Quantity::area, "--area-unit", files.area_unit});
    if (!area_column) {
        throw InputError(table.path(), table.header_line(),
                         "there is no column of areas, such as drainage_area_km2; the units are " +
                             join(unit_names(Quantity::area)));
    }
    const auto areas = table.complete_numbers(area_column->index);
    const UnitOption flow_unit{Quantity::flow, "--flow-unit", files.flow_unit};
    auto curves = read_quantiles(table, 'q', "", flow_unit);
    warn_of_extending(table, curves, 0, "2 to 100", warnings);
    add_curves_of_moments(table, flow_unit, curves);
    const auto ids = any_column(table, id_headers());

    std::vector<AtlasGauge> gauges;
    for (std::size_t row = 0; row < places.size(); ++row) {
        const double area = areas[row] * area_column->unit;
        if (area < 100 || area > 1e13) {
            reject_row(table, row,
                       fmt::format("the drainage area must be from 100 m2 to 10 million km2, but is {:g} km2",
                                   area / 1e6));
        }
        const auto& curve = curves[row];
        if (!curve) {
            reject_row(
                table, row,
                "this gauge needs two or more floods, in columns such as q10_cfs and q100_m3s, or else "
                "mean_log10, sd_log10 and skew");
        }
        const Curve& log = *curve;
        gauges.push_back({ids ? table.rows()[row].as_written(*ids) : "",
                          table.path(),
                          table.rows()[row].line,
                          places[row],
                          area,
                          {log(deviate_100), log(deviate_10) - log(0), log(deviate_100) - log(deviate_10)}});
        check_plausible(table, row, gauges.back());
    }
    return gauges;
}

void add_rain_stations(const TextTable& table, const AtlasFiles& files, AtlasSources& sources) {
    const auto places = read_places(table);
    const auto curves =
        read_quantiles(table, 'p', "_24h", {Quantity::length, "--rain-unit", files.rain_unit});
    warn_of_extending(table, curves, deviate_10, "10 to 100", sources.warnings);
    for (std::size_t row = 0; row < places.size(); ++row) {
        const auto& curve = curves[row];
        if (!curve) {
            reject_row(
                table, row,
                "this station needs two or more depths, in columns such as p10_24h_mm and p100_24h_in");
        }
        const Curve& log = *curve;
        const double millimetres = 1000 * std::exp(log(deviate_100));
        if (millimetres < 1 || millimetres > 3000) {
            reject_row(table, row,
                       fmt::format("a 100-year rain of {:.4g} mm in a day is not possible; check the units",
                                   millimetres));
        }
        sources.rain_stations.push_back(
            {places[row], {std::log(millimetres), log(deviate_100) - log(deviate_10)}});
    }
}

/// Takes another row of the same gauge into the mean of the `count` rows that it has had.
void merge_into(AtlasGauge& gauge, std::size_t count, const AtlasGauge& again,
                std::vector<Problem>& warnings) {
    const std::string first = fmt::format("{}:{}", gauge.file, gauge.line);
    if (const double km = distance(point_of(gauge.place), point_of(again.place)); km > 20) {
        throw InputError(
            again.file, again.line,
            fmt::format("gauge {} is {:.0f} km from the gauge with that id at {}", again.id, km, first));
    }
    if (std::abs(std::log(again.area / gauge.area)) > std::numbers::ln2) {
        warnings.push_back({again.file, again.line, "",
                            fmt::format("gauge {} drains {:.4g} km2 here, but the {:.4g} km2 at {} is used",
                                        again.id, again.area / 1e6, gauge.area / 1e6, first)});
    }
    const double share = 1 / static_cast<double>(count + 1);
    for (const auto part : {&FloodLogs::q100, &FloodLogs::rise_to_10, &FloodLogs::rise_to_100}) {
        gauge.flood.*part = std::lerp(gauge.flood.*part, again.flood.*part, share);
    }
}

/// A gauge that stood twice in the fit would predict itself, and so hide the atlas's error.
void merge_gauges(const std::vector<AtlasGauge>& rows, AtlasSources& sources) {
    std::map<std::string, std::size_t> indices;
    std::vector<std::size_t> counts;
    for (const AtlasGauge& row : rows) {
        const std::string key =
            row.id.empty() ? fmt::format("{} {} {:.3g}", row.place.latitude, row.place.longitude, row.area)
                           : id_key(row.id);
        const auto [entry, is_new] = indices.emplace(key, sources.gauges.size());
        if (is_new) {
            sources.gauges.push_back(row);
            counts.push_back(1);
        } else {
            merge_into(sources.gauges[entry->second], counts[entry->second]++, row, sources.warnings);
            ++sources.merged;
        }
    }
}

}  // namespace

AtlasSources read_atlas_sources(const AtlasFiles& files) {
    InputFiles disk;
    const auto load = [&](const std::string& path) {
        return load_text_table(disk, path, files.table_options);
    };
    std::set<std::string> unwanted;
    for (const auto& path : files.leave_out) {
        unwanted.merge(read_ids(disk.read(path), path, files.table_options));
    }

    AtlasSources sources;
    std::vector<AtlasGauge> rows;
    for (const auto& path : files.gauges) {
        TextTable table = load(path);
        if (!unwanted.empty()) {
            const std::size_t before = table.rows().size();
            table = without_ids(table, unwanted);
            sources.left_out += before - table.rows().size();
        }
        std::ranges::move(read_gauges(table, files, sources.warnings), std::back_inserter(rows));
    }
    if (!files.leave_out.empty() && sources.left_out == 0) {
        sources.warnings.push_back(
            {files.leave_out.front(), 0, "", "no id to leave out is among the gauges"});
    }
    merge_gauges(rows, sources);

    for (const auto& path : files.rainfall) {
        add_rain_stations(load(path), files, sources);
    }
    if (!files.outline.empty()) {
        sources.outline = read_places(load(files.outline));
        if (sources.outline.size() < 3) {
            throw InputError(files.outline, 0, "needs three or more corners to be an outline");
        }
    }
    return sources;
}

}  // namespace freeboard::inline floods
