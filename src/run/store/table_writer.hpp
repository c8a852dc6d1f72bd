// Writes one table of a store.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "core/text.hpp"
#include "run/store/hdf5.hpp"
#include "run/store/packed_rows.hpp"

namespace freeboard::inline run {

/// A table as an HDF5 group: a compressed and checksummed dataset for each column, on a `row` dimension.
class TableWriter {
public:
    /// In rows. Blocks of at least this many are the quickest to append.
    static constexpr std::size_t largest_chunk = 16384;

    /// With the block's columns, chunks that suit its size, and no rows.
    TableWriter(hid_t file, const PackedTable& first_block);

    /// The `late_columns` are left out, to be written whole by `fill`.
    void append(const PackedTable& block, const Names& late_columns);
    /// Writes a column of numbers for all the rows that were appended.
    void fill(std::string_view column, const std::vector<double>& values);

private:
    struct Dataset {
        std::string name;
        h5::Handle values;
        /// Of text only: the dimension that counts its bytes.
        h5::Handle width;
    };

    void append_texts(const Dataset& dataset, std::string_view packed_texts) const;

    h5::Handle row_numbers_;
    std::vector<Dataset> datasets_;
    std::size_t rows_ = 0;
};

}  // namespace freeboard::inline run
