// Reads and writes one table of a store.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "freeboard/core/table.hpp"
#include "store/hdf5.hpp"
#include "store/packed_rows.hpp"
#include "store/text_writer.hpp"

namespace freeboard {

/// A table as an HDF5 group: a dataset for each column, on a `row` dimension scale.
class TableGroup {
public:
    /// In rows. Blocks of at least this many are the quickest to append.
    static constexpr std::size_t largest_chunk = 16384;

    /// With the block's columns, chunks that suit its size, and no rows.
    static TableGroup create(hid_t file, const PackedTable& first_block);
    static TableGroup open(hid_t parent, const std::string& name);
    /// Without opening the columns.
    static std::size_t count_rows(hid_t parent, const std::string& name);

    std::size_t rows() const { return rows_; }

    void append(const PackedTable& block);
    /// Follows the last `append`.
    void finish();

    /// Up to `count` rows from `first`.
    Table read(std::size_t first, std::size_t count) const;

private:
    Table layout_;
    h5::Handle row_numbers_;
    std::vector<h5::Handle> datasets_;
    /// By the column's place.
    std::map<std::size_t, TextWriter> text_writers_;
    std::size_t rows_ = 0;
};

}  // namespace freeboard
