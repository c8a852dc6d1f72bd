#include "run/store/table_writer.hpp"

#include <hdf5_hl.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <stdexcept>

#include "core/text.hpp"
#include "run/store/format.hpp"
#include "run/store/text_column.hpp"

namespace freeboard::inline run {
namespace {

using h5::check;
using h5::Handle;
using h5::Shape;

constexpr hsize_t largest_text_chunk = 4096;
/// Higher levels take much longer and save little.
constexpr unsigned deflate_level = 1;

/// By the netCDF-4 format's specification, a scale of this name is not shown as a variable.
constexpr const char* bare_dimension = "This is a netCDF dimension but not a netCDF variable.";

std::vector<std::string_view> unpack_texts(std::string_view packed_texts) {
    std::vector<std::string_view> texts;
    for (Unpacker packed(packed_texts); !packed.at_end();) {
        texts.push_back(packed.text());
    }
    return texts;
}

/// Makes datasets that can grow in every dimension. HDF5's lists of properties are slow to make, so all the
/// numbers of a table share them.
class DatasetMaker {
public:
    DatasetMaker(const Shape& shape, const Shape& chunk, bool shuffles)
        : space_(H5Screate_simple(static_cast<int>(shape.size()), shape.data(),
                                  Shape(shape.size(), H5S_UNLIMITED).data())),
          creation_(H5Pcreate(H5P_DATASET_CREATE)),
          access_(H5Pcreate(H5P_DATASET_ACCESS)) {
        check(H5Pset_chunk(creation_, static_cast<int>(chunk.size()), chunk.data()));
        if (shuffles) {
            check(H5Pset_shuffle(creation_));
        }
        check(H5Pset_deflate(creation_, deflate_level));
        // Being last, the checksum is verified before any damaged bytes reach the decompressor.
        check(H5Pset_fletcher32(creation_));
        // Rows are only appended, so the cache need hold no more than the last chunk of numbers.
        check(H5Pset_chunk_cache(access_, 1, chunk.front() * sizeof(double), 1));
    }

    Handle make(hid_t group, const std::string& name, hid_t type) const {
        return Handle(H5Dcreate2(group, name.c_str(), type, space_, H5P_DEFAULT, creation_, access_));
    }

private:
    Handle space_;
    Handle creation_;
    Handle access_;
};

void describe(hid_t dataset, const std::string& units, const std::string& long_name) {
    h5::write_attribute(dataset, "units", units);
    h5::write_attribute(dataset, "long_name", long_name);
}

/// The dataset then ends with these values.
void write_numbers(hid_t dataset, hid_t type, const void* values, std::size_t first, std::size_t count) {
    const hsize_t total = first + count;
    check(H5Dset_extent(dataset, &total));
    const h5::Slab slab(dataset, {first}, {count});
    check(H5Dwrite(dataset, type, slab.in_memory, slab.in_file, H5P_DEFAULT, values));
}

}  // namespace

TableWriter::TableWriter(hid_t file, const PackedTable& first_block) {
    const Table& layout = first_block.layout;
    const hsize_t chunk_rows = std::clamp<std::size_t>(first_block.rows, 256, largest_chunk);
    const Handle group = h5::create_group(file, layout.name);
    const DatasetMaker numbers({0}, {chunk_rows}, true);
    const DatasetMaker widths({1}, {1}, true);
    row_numbers_ = numbers.make(group, format::row_name, H5T_STD_I64LE);
    describe(row_numbers_, "1", "row number");
    check(H5DSset_scale(row_numbers_, format::row_name));
    Names names;
    for (std::size_t i = 0; i < layout.columns.size(); ++i) {
        const Column& column = layout.columns[i];
        Dataset& dataset = datasets_.emplace_back();
        dataset.name = column.name;
        if (column.is_text) {
            const hsize_t longest = longest_text(unpack_texts(first_block.columns[i]));
            const Shape chunk{std::min(chunk_rows, largest_text_chunk),
                              std::clamp<hsize_t>(std::bit_ceil(longest), 8, 128)};
            dataset.values = DatasetMaker({0, 1}, chunk, false).make(group, column.name, H5T_C_S1);
            // With this, xarray and netCDF4 give a string for each row.
            h5::write_attribute(dataset.values, "_Encoding", "utf-8");
            dataset.width = widths.make(group, column.name + "_bytes", H5T_IEEE_F32BE);
            check(H5DSset_scale(dataset.width, bare_dimension));
            check(H5DSattach_scale(dataset.values, dataset.width, 1));
        } else {
            dataset.values = numbers.make(group, column.name, H5T_IEEE_F64LE);
        }
        describe(dataset.values, column.units, column.long_name);
        check(H5DSattach_scale(dataset.values, row_numbers_, 0));
        names.push_back(column.name);
    }
    h5::write_attribute(group, format::own_columns, join(names, {&format::column_separator, 1}));
}

void TableWriter::append(const PackedTable& block, const Names& late_columns) {
    if (block.rows == 0) {
        return;
    }
    std::vector<std::int64_t> numbers(block.rows);
    std::iota(numbers.begin(), numbers.end(), static_cast<std::int64_t>(rows_));
    write_numbers(row_numbers_, H5T_NATIVE_INT64, numbers.data(), rows_, block.rows);
    for (std::size_t i = 0; i < datasets_.size(); ++i) {
        if (block.layout.columns.at(i).is_text) {
            append_texts(datasets_[i], block.columns.at(i));
        } else if (std::ranges::count(late_columns, datasets_[i].name) == 0) {
            write_numbers(datasets_[i].values, H5T_NATIVE_DOUBLE, block.columns.at(i).data(), rows_,
                          block.rows);
        }
    }
    rows_ += block.rows;
}

void TableWriter::fill(std::string_view column, const std::vector<double>& values) {
    const auto dataset = std::ranges::find(datasets_, column, &Dataset::name);
    if (dataset == datasets_.end() || values.size() != rows_) {
        throw std::logic_error("a late column does not fit its table");
    }
    write_numbers(dataset->values, H5T_NATIVE_DOUBLE, values.data(), 0, rows_);
}

void TableWriter::append_texts(const Dataset& dataset, std::string_view packed_texts) const {
    const std::vector<std::string_view> texts = unpack_texts(packed_texts);
    const hsize_t width = std::max<hsize_t>(h5::shape_of(dataset.width).front(), longest_text(texts));
    const Shape shape{rows_ + texts.size(), width};
    check(H5Dset_extent(dataset.width, &width));
    check(H5Dset_extent(dataset.values, shape.data()));
    write_texts(dataset.values, rows_, texts);
}

}  // namespace freeboard::inline run
