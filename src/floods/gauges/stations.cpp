#include "floods/gauges/stations.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "input/tables/cell_number.hpp"
#include "input/tables/columns.hpp"

namespace freeboard::inline floods {

namespace {

/// Spreadsheets drop leading zeros, and the USGS's newer files put the agency first.
std::string station_key(std::string_view station) {
    std::string key = lower_case(plain_cell(station));
    key.erase(0, key.starts_with("usgs-") ? 5 : 0);
    return key.erase(0, key.find_first_not_of('0'));
}

}  // namespace

std::string choose_station(std::vector<std::string> stations, const std::string& wanted,
                           const std::string& path, int line) {
    constexpr std::size_t most_listed = 30;
    if (const auto found = std::ranges::find(stations, station_key(wanted), station_key);
        !wanted.empty() && found != stations.end()) {
        return *found;
    }
    if (wanted.empty() && stations.size() <= 1) {
        return stations.empty() ? "" : stations[0];
    }
    if (stations.size() > most_listed) {
        stations.resize(most_listed);
        stations.emplace_back("...");
    }
    const std::string cause = wanted.empty() ? "has a second station, and a record is one station's"
                                             : fmt::format("has no station \"{}\"", wanted);
    throw InputError(path, line,
                     stations.empty() ? cause + ", as it names none"
                                      : fmt::format("{}; choose with site (--site): {}", cause,
                                                    join(Names(stations.begin(), stations.end()))));
}

std::optional<std::size_t> station_column(const TextTable& table) {
    const auto column = any_column(table, {"monitoring_location_id", "site_no", "site_number", "site_id",
                                           "station_number", "station_no", "station_id", "staid", "gauge_id",
                                           "gage_id", "station", "site", "station_name", "site_name"});
    return !column && table.find_column("param") ? table.find_column("id") : column;
}

TextTable of_one_station(TextTable table, const RecordFormat& format) {
    const auto column = station_column(table);
    if (!column || (!format.column.empty() && column == table.find_column(format.column))) {
        choose_station({}, format.site, table.path());
        return table;
    }
    auto stations = distinct_cells(table, *column);
    // A station is often named on its first row alone.
    if (std::erase(stations, "") > 0 && stations.size() <= 1) {
        choose_station(stations, format.site, table.path());
        return table;
    }
    const auto second = std::ranges::find_if(
        table.rows(), [&](const TextTable::Row& row) { return row.cells[*column] != stations.front(); });
    const std::string station =
        choose_station(stations, format.site, table.path(),
                       format.site.empty() && second != table.rows().end() ? second->line : 0);
    return rows_with(std::move(table), *column, station);
}

}  // namespace freeboard::inline floods
