// Writes one table of a store.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "store/hdf5.hpp"
#include "store/packed_rows.hpp"

namespace freeboard {

/// A table as an HDF5 group: a compressed and checksummed dataset for each column, on a `row` dimension.
class TableWriter {
public:
    /// In rows. Blocks of at least this many are the quickest to append.
    static constexpr std::size_t largest_chunk = 16384;

    /// With the block's columns, chunks that suit its size, and no rows.
    TableWriter(hid_t file, const PackedTable& first_block);

    void append(const PackedTable& block);

private:
    struct Dataset {
        h5::Handle values;
        /// Of text only: the dimension that counts its bytes.
        h5::Handle width;
    };

    void append_numbers(hid_t dataset, hid_t type, const void* values, std::size_t count) const;
    void append_texts(const Dataset& dataset, std::string_view packed_texts) const;

    h5::Handle row_numbers_;
    std::vector<Dataset> datasets_;
    std::size_t rows_ = 0;
};

}  // namespace freeboard
