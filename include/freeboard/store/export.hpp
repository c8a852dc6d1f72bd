#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "freeboard/core/table.hpp"
#include "freeboard/store/store.hpp"

namespace freeboard::inline run {

/// GeoJSON needs the columns `latitude` and `longitude`; without them export_table throws InputError.
enum class ExportFormat { csv, json, geojson };

/// Numbers read back exactly. A missing value is empty in CSV and null in JSON, which is a list of rows.
/// In CSV, text that a spreadsheet would run as a formula gets a leading apostrophe.
/// A damaged table is refused before any of it is written.
void export_table(const Store& store, const std::string& table, ExportFormat format, std::ostream& out);
void export_table(const Table& table, ExportFormat format, std::ostream& out);

/// Writes an Excel workbook with a sheet for each of these tables, or for every table if none is named.
/// Headers carry their units, and text is never a formula. The path must end in .xlsx, and holds either the
/// whole workbook or what it held before. Throws InputError or SystemError.
void export_workbook(const Store& store, const std::string& path,
                     const std::vector<std::string>& tables = {});

}  // namespace freeboard::inline run
