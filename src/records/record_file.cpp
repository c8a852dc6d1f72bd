#include "records/record_file.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <variant>

#include "records/bom.hpp"
#include "records/canada.hpp"
#include "records/grdc.hpp"
#include "records/nrfa.hpp"
#include "records/record_table.hpp"
#include "records/stations.hpp"
#include "records/usgs_api.hpp"
#include "records/usgs_rdb.hpp"
#include "records/watstore.hpp"
#include "tables/archive.hpp"
#include "tables/decode.hpp"
#include "tables/table_file.hpp"
#include "tables/workbook.hpp"

namespace freeboard {

namespace {

/// A USGS peak file is a record as it stands, an agency's other files are series, and the rest are plain
/// tables.
using Contents = std::variant<Record, Series, TextTable>;

Contents contents_of_table(const TextTable& whole, const RecordFormat& format) {
    const TextTable rows = whole.without(is_rdb_heading);
    if (rows.rows().empty()) {
        throw NoNumbersError(whole.path());
    }
    const TextTable table = of_one_station(rows, format);
    if (const auto peaks = usgs_api_peaks_in(table, format)) {
        return *peaks;
    }
    for (const auto reader : {usgs_api_series_in, canadian_series_in}) {
        if (const auto series = reader(table, format)) {
            return *series;
        }
    }
    if (const auto peaks = usgs_peaks_in(table, format.date_order)) {
        return *peaks;
    }
    return table;
}

Contents contents_of(InputFiles& files, const std::string& path, const RecordFormat& format) {
    const auto unpacked = unpacked_table(files.read(path), path);
    if (const std::string& bytes = unpacked ? *unpacked : files.read(path); !is_workbook(bytes)) {
        const std::string text = decode_text(bytes, path, format.table.encoding);
        if (const auto table = usgs_json_table(text, path)) {
            return contents_of_table(*table, format);
        }
        check_table_size(static_cast<std::size_t>(std::ranges::count(text, '\n')), path, 0);
        const Names lines = split_lines(text);
        if (const auto peaks = watstore_peaks_in(lines, path, format.site)) {
            return *peaks;
        }
        for (const auto reader : {bom_series_in, grdc_series_in, nrfa_series_in}) {
            if (const auto series = reader(lines, path, format)) {
                return *series;
            }
        }
    }
    return contents_of_table(load_text_table(files, path, format.table), format);
}

/// A series has only one column of values, which its reader has chosen.
RecordFormat for_a_series(RecordFormat format) {
    format.column.clear();
    return format;
}

void check_use_of_usgs_peaks(const std::string& path, const RecordFormat& format) {
    const bool names_another = !format.column.empty() && !format.column_is_for_tables &&
                               header_key(format.column) != "peak_va" &&
                               !has_word(format.column, {"value", "flow"});
    if (names_another || format.first_month.value_or(10) != 10) {
        throw InputError(
            path, 0, "is a USGS peak file, whose values are peak_va and whose water years start in October");
    }
    if (format.quantity.value_or(Quantity::flow) != Quantity::flow) {
        throw InputError(path, 0, "is a USGS file, which holds flows in cfs");
    }
}

}  // namespace

std::optional<StatedUnit> unit_of(const Record& record) {
    return record.unit.empty() ? std::nullopt : std::optional(StatedUnit{record.unit, record.unit_size});
}

Record load_record(InputFiles& files, const std::string& path, const RecordFormat& format) {
    const Contents contents = contents_of(files, path, format);
    Record record;
    if (const auto* series = std::get_if<Series>(&contents)) {
        record = tabulated_record(series->table, for_a_series(format));
        record.layout = series->layout;
        record.warnings.insert(record.warnings.end(), series->warnings.begin(), series->warnings.end());
    } else if (const auto* table = std::get_if<TextTable>(&contents)) {
        record = tabulated_record(*table, format);
    } else {
        check_use_of_usgs_peaks(path, format);
        record = std::get<Record>(contents);
    }
    if (!record.is_daily && !record.years_without_value.empty()) {
        record.warnings.push_back("there is no value for " + year_list(record.years_without_value) +
                                  ", which is not taken as zero");
    }
    return record;
}

DatedValues load_dated_values(InputFiles& files, const std::string& path, const RecordFormat& format) {
    const Contents contents = contents_of(files, path, format);
    if (const auto* series = std::get_if<Series>(&contents)) {
        return tabulated_values(series->table, for_a_series(format));
    }
    if (const auto* table = std::get_if<TextTable>(&contents)) {
        return tabulated_values(*table, format);
    }
    throw InputError(path, 0, "holds yearly peaks, but daily values are needed here");
}

}  // namespace freeboard
