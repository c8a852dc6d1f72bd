#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "freeboard/core/table.hpp"
#include "store/hdf5.hpp"

namespace freeboard {

/// A table as an HDF5 group: a dataset for each column, on a `row` dimension scale.
class TableGroup {
public:
    /// With the columns of `layout`, and no rows.
    static TableGroup create(hid_t parent, const Table& layout);
    static TableGroup open(hid_t parent, const std::string& name);

    std::size_t rows() const { return rows_; }

    void append(const Table& table);

    /// Up to `count` rows from `first`.
    Table read(std::size_t first, std::size_t count) const;

private:
    Table layout_;
    h5::Handle row_numbers_;
    std::vector<h5::Handle> datasets_;
    std::size_t rows_ = 0;
};

}  // namespace freeboard
