#include "store/table_group.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "freeboard/core/error.hpp"
#include "store/dimension_scale.hpp"

namespace freeboard {
namespace {

using h5::check;
using h5::Handle;
using h5::length_of;
using h5::Slab;

constexpr const char* row_name = "row";

/// Makes the datasets of one table, which start empty and grow.
class DatasetMaker {
public:
    DatasetMaker(hid_t group, hsize_t chunk_rows) : group_(group) {
        const hsize_t none = 0;
        const hsize_t unlimited = H5S_UNLIMITED;
        space_ = Handle(H5Screate_simple(1, &none, &unlimited));
        check(H5Pset_chunk(plain_, 1, &chunk_rows));
        // A checksum has a store that is damaged later refused, and not misread.
        check(H5Pset_chunk(checksummed_, 1, &chunk_rows));
        check(H5Pset_fletcher32(checksummed_));
        // Rows are only appended, so the cache need hold no more than the last chunk.
        check(H5Pset_chunk_cache(access_, 1, chunk_rows * sizeof(double), 1));
    }

    Handle make(const Column& column, hid_t type) const {
        Handle dataset(H5Dcreate2(group_, column.name.c_str(), type, space_, H5P_DEFAULT,
                                  column.is_text ? plain_ : checksummed_, access_));
        h5::write_attribute(dataset, "units", column.units);
        h5::write_attribute(dataset, "long_name", column.long_name);
        return dataset;
    }

private:
    hid_t group_;
    Handle space_;
    Handle plain_{H5Pcreate(H5P_DATASET_CREATE)};
    Handle checksummed_{H5Pcreate(H5P_DATASET_CREATE)};
    Handle access_{H5Pcreate(H5P_DATASET_ACCESS)};
};

std::vector<std::string> read_texts(hid_t dataset, const Slab& slab, std::size_t count) {
    std::vector<char*> pointers(count);
    // The library would otherwise clear two megabytes of work space for even one row.
    const Handle transfer(H5Pcreate(H5P_DATASET_XFER));
    check(H5Pset_buffer(transfer, 32 * count, nullptr, nullptr));
    check(H5Dread(dataset, h5::text_type(), slab.in_memory, slab.in_file, transfer,
                  static_cast<void*>(pointers.data())));
    std::vector<std::string> texts;
    for (char* text : pointers) {
        texts.emplace_back(text == nullptr ? "" : text);
        H5free_memory(text);
    }
    return texts;
}

}  // namespace

TableGroup TableGroup::create(hid_t file, const PackedTable& first_block) {
    const Table& layout = first_block.layout;
    TableGroup table;
    table.layout_ = layout;
    const hsize_t rows = std::clamp<hsize_t>(first_block.rows, 256, largest_chunk);
    const Handle group = h5::create_group(file, layout.name);
    const DatasetMaker maker(group, rows);
    table.row_numbers_ = maker.make({row_name, "1", "row number", false, {}, {}}, H5T_STD_I64LE);
    const Handle text = h5::text_type();
    for (const auto& column : layout.columns) {
        table.datasets_.push_back(maker.make(column, column.is_text ? hid_t{text} : H5T_IEEE_F64LE));
        if (column.is_text) {
            table.text_writers_.try_emplace(table.datasets_.size() - 1, file, table.datasets_.back(), rows);
        }
    }
    h5::share_dimension(table.row_numbers_, row_name, table.datasets_);
    return table;
}

std::size_t TableGroup::count_rows(hid_t parent, const std::string& name) {
    return length_of(Handle(H5Dopen2(parent, (name + "/" + row_name).c_str(), H5P_DEFAULT)));
}

TableGroup TableGroup::open(hid_t parent, const std::string& name) {
    TableGroup table;
    table.layout_.name = name;
    const Handle group(H5Gopen2(parent, name.c_str(), H5P_DEFAULT));
    table.rows_ = count_rows(parent, name);
    for (const auto& column : h5::member_names(group)) {
        if (column == row_name) {
            continue;
        }
        const Handle& dataset = table.datasets_.emplace_back(H5Dopen2(group, column.c_str(), H5P_DEFAULT));
        if (length_of(dataset) != table.rows_) {
            throw SystemError("the columns of " + name + " differ in length");
        }
        table.layout_.columns.push_back({column,
                                         h5::read_text_attribute(dataset, "units"),
                                         h5::read_text_attribute(dataset, "long_name"),
                                         H5Tget_class(Handle(H5Dget_type(dataset))) == H5T_STRING,
                                         {},
                                         {}});
    }
    return table;
}

void TableGroup::append(const PackedTable& block) {
    const hsize_t count = block.rows;
    if (count == 0) {
        return;
    }
    const hsize_t total = rows_ + count;
    const auto write = [&](hid_t dataset, hid_t type, const void* values) {
        check(H5Dset_extent(dataset, &total));
        const Slab slab(dataset, rows_, count);
        check(H5Dwrite(dataset, type, slab.in_memory, slab.in_file, H5P_DEFAULT, values));
    };
    std::vector<std::int64_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), static_cast<std::int64_t>(rows_));
    write(row_numbers_, H5T_NATIVE_INT64, numbers.data());
    for (std::size_t i = 0; i < datasets_.size(); ++i) {
        if (layout_.columns[i].is_text) {
            check(H5Dset_extent(datasets_[i], &total));
            text_writers_.at(i).append(block.columns.at(i));
        } else {
            write(datasets_[i], H5T_NATIVE_DOUBLE, block.columns.at(i).data());
        }
    }
    rows_ += count;
}

void TableGroup::finish() {
    for (auto& [column, writer] : text_writers_) {
        writer.finish();
    }
}

Table TableGroup::read(std::size_t first, std::size_t count) const {
    Table table = layout_;
    count = std::min(count, rows_ - std::min(first, rows_));
    for (std::size_t i = 0; i < datasets_.size() && count > 0; ++i) {
        Column& column = table.columns[i];
        const Slab slab(datasets_[i], first, count);
        if (column.is_text) {
            column.texts = read_texts(datasets_[i], slab, count);
        } else {
            column.numbers.resize(count);
            check(H5Dread(datasets_[i], H5T_NATIVE_DOUBLE, slab.in_memory, slab.in_file, H5P_DEFAULT,
                          column.numbers.data()));
        }
    }
    return table;
}

}  // namespace freeboard
