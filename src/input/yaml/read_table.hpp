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

enum class Order { any, rising, not_falling };

struct ColumnRule {
    std::string_view key;
    Quantity quantity = Quantity::number;
    Range range = Range::any;
    Order order = Order::any;
    bool required = true;
};

/// Adds the keys that read_table_options reads.
Names with_table_keys(Names keys);
TableOptions read_table_options(const Field& block);

/// For a table with a row for each site. The file stays out of the fingerprints, so that editing one row
/// spares the other sites; the caller must log what it takes from each row. Throws InputError.
TextTable load_by_rows(const Field& block, const std::string& path);

/// Reads a table whose columns are lists, or headers in its `file`. Returns them in SI and in the order of
/// `rules`, with an optional column that is absent left empty; or nothing after an error.
/// `other_keys` are for the caller to read.
std::optional<std::vector<std::vector<double>>> read_table(const Field& table,
                                                           const std::vector<ColumnRule>& rules,
                                                           std::size_t least_rows,
                                                           const Names& other_keys = {});

struct ColumnsAndFile {
    std::vector<std::vector<double>> columns;
    /// Nothing if the columns are lists.
    std::optional<TextTable> file;
};

/// As read_table, for a caller that has more to ask of the file.
std::optional<ColumnsAndFile> read_table_and_file(const Field& table, const std::vector<ColumnRule>& rules,
                                                  std::size_t least_rows, const Names& other_keys = {});

/// The size in SI of the unit of a file's values, from what the file states and from the study's `key` for
/// it. It is an error if they differ, or if the file's is unknown and there is no key. Nothing if neither
/// gives one.
std::optional<double> agreed_unit(const Field& key, Quantity quantity,
                                  const std::optional<StatedUnit>& stated, const std::string& path);

/// A table of how much of something has come, under `key`, against the share of the `time`. Both run from 0
/// to 1.
std::optional<Curve> read_shares(const Field& table, std::string_view key);

/// The table's `beyond` key.
Beyond read_beyond(const Field& table);

}  // namespace freeboard::inline input
