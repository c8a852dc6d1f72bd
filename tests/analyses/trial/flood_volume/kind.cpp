// A whole analysis in one file, as an example: the volume of a triangular flood.
#include "analyses/analysis_kind.hpp"
#include "sites/dam/dam_site.hpp"

namespace freeboard::inline analyses {

namespace {

struct FloodVolumeRow {
    static constexpr TableName table{"flood_volume", "A row for each return period."};
    Number return_period{"return_period", Quantity::years, "return period of the flood"};
    Number volume{"volume", Quantity::volume, "volume of a triangular hydrograph"};
};

constexpr Key volume_keys[]{{"flood_base", "How long a flood lasts", takes::duration}};
constexpr Code long_flood{"flood-lasts-long", "A flood lasts over a month."};
constexpr double month = 30 * 24 * seconds_per_hour;

AnalysisPointer read_flood_volume(const DamSite& site) {
    site.require({"flood", "flood_base"}, "flood_volume");
    site.require_axis(!site.grid.return_period().empty(), "return_period", "flood_volume");
    const double base = site.field["flood_base"].number(volume_keys);
    if (base > month) {
        site.field["flood_base"].warn(long_flood, "is over a month");
    }
    if (!site.watch.clean()) {
        return nullptr;
    }
    const std::vector<double> periods = site.grid.return_period();
    const FrequencyPointer flood = site.flood().value().curve;
    return make_analysis(periods.size(), [=](std::size_t item, Results& results) {
        const double peak = flood->at(periods[item]).value;
        results.add(FloodVolumeRow{.return_period = periods[item], .volume = peak * base / 2});
    });
}

}  // namespace

AnalysisKind flood_volume_analysis() {
    const Highlight volumes{.table = FloodVolumeRow::table,
                            .columns = {{&FloodVolumeRow::return_period}, {&FloodVolumeRow::volume, 3}}};
    return {.reader = read_flood_volume,
            .tables = {definition_of<FloodVolumeRow>()},
            .highlights = {volumes},
            .site_keys = volume_keys,
            .codes = {long_flood}};
}

}  // namespace freeboard::inline analyses
