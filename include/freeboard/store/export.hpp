#pragma once

#include <iosfwd>
#include <string>

#include "freeboard/core/table.hpp"
#include "freeboard/store/store.hpp"

namespace freeboard {

/// GeoJSON needs the columns `latitude` and `longitude`; without them export_table throws InputError.
enum class ExportFormat { csv, json, geojson };

/// Numbers read back exactly. A missing value is empty in CSV and null in JSON, which is a list of rows.
/// In CSV, text that a spreadsheet would run as a formula gets a leading apostrophe.
/// A damaged table is refused before any of it is written.
void export_table(const Store& store, const std::string& table, ExportFormat format, std::ostream& out);
void export_table(const Table& table, ExportFormat format, std::ostream& out);

}  // namespace freeboard
