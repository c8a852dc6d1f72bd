// Reads a table that a study gives inline or names as a file.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/curve.hpp"
#include "freeboard/tables/table_options.hpp"
#include "input/tables/stated_unit.hpp"
#include "input/tables/table_file.hpp"
#include "input/tables/text_table.hpp"
#include "input/yaml/field.hpp"

namespace freeboard::inline input {

/// The keys that read_table_options reads, and those with the `file` that they are for.
extern const Key table_options;
extern const Key table_file;
/// For a table that read_beyond reads.
extern const Key beyond_key;

TableOptions read_table_options(const Field& block);

/// For a table with a row for each site. The file stays out of the fingerprints, so that editing one row
/// spares the other sites; the caller must log what it takes from each row. Throws InputError.
TextTable load_by_rows(const Field& block, const std::string& path);

/// Reads a table whose columns are lists, or headers in its `file`. Returns them in SI and in the order of
/// `keys`, with an optional column that is absent left empty; or nothing after an error. Keys that are not
/// columns are for the caller to read.
std::optional<std::vector<std::vector<double>>> read_table(const Field& table, Keys keys,
                                                           std::size_t least_rows);

struct ColumnsAndFile {
    std::vector<std::vector<double>> columns;
    /// Nothing if the columns are lists.
    std::optional<TextTable> file;
};

/// As read_table, for a caller that has more to ask of the file.
std::optional<ColumnsAndFile> read_table_and_file(const Field& table, Keys keys, std::size_t least_rows);

/// The size in SI of the unit of a file's values, from what the file states and from the study's `key` for
/// it. It is an error if they differ, or if the file's is unknown and there is no key. Nothing if neither
/// gives one.
std::optional<double> agreed_unit(const Field& key, Quantity quantity,
                                  const std::optional<StatedUnit>& stated, const std::string& path);

/// The columns of a table of how much of something has come, against the share of the time.
inline constexpr Key time_share{"time", "From 0 to 1", takes::rising(Quantity::number, Range::fraction),
                                Need::required};
constexpr Key share_column(std::string_view name) {
    return {name, "From 0 to 1", takes::column(Quantity::number, Range::fraction, Order::not_falling),
            Need::required};
}
std::optional<Curve> read_shares(const Field& table, std::string_view name);

/// The table's `beyond` key.
Beyond read_beyond(const Field& table);

}  // namespace freeboard::inline input
