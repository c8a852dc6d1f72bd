#include "store/segment.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <future>
#include <span>
#include <utility>

#include "core/digest.hpp"
#include "freeboard/core/error.hpp"
#include "store/durable_file.hpp"
#include "store/hdf5.hpp"

// A segment has two datasets of bytes, `index` and `rows`. The master opens thousands of segments, and HDF5's
// cost is by the object, so it opens each once and from then on reads its rows by their offset.

namespace freeboard {
namespace {

using h5::check;
using h5::Handle;

constexpr std::string_view name_prefix = "segment-";
/// A change to the packing needs a new name here.
constexpr const char* index_name = "index";
constexpr std::size_t full_rows = 50'000;

std::string name_for(std::string_view image) {
    return std::string(name_prefix) + sha256(image).substr(0, 32) + ".h5";
}

void write_bytes(hid_t file, const char* name, const std::string& bytes) {
    const hsize_t size = bytes.size();
    const Handle dataset(H5Dcreate2(file, name, H5T_NATIVE_UCHAR, Handle(H5Screate_simple(1, &size, nullptr)),
                                    H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
    if (size > 0) {
        check(H5Dwrite(dataset, H5T_NATIVE_UCHAR, H5S_ALL, H5S_ALL, H5P_DEFAULT, bytes.data()));
    }
}

Extent extent_of(hid_t file, const char* name) {
    const Handle dataset(H5Dopen2(file, name, H5P_DEFAULT));
    const std::size_t size = h5::length_of(dataset);
    return {size == 0 ? 0 : H5Dget_offset(dataset), size};
}

/// Nothing if the file is damaged, and no bytes if it is gone.
std::optional<std::string> read_image(const std::string& path) {
    std::ifstream stream(path, std::ios::binary | std::ios::ate);
    if (!stream && !std::filesystem::exists(path)) {
        return "";
    }
    std::string image(stream ? static_cast<std::size_t>(stream.tellg()) : 0, '\0');
    stream.seekg(0).read(image.data(), static_cast<std::streamsize>(image.size()));
    return std::filesystem::path(path).filename() == name_for(image) ? std::optional(std::move(image))
                                                                     : std::nullopt;
}

/// The first of the files, and as many more as make a few megabytes.
std::vector<std::optional<std::string>> read_some(std::span<const std::string> paths) {
    std::vector<std::optional<std::string>> images;
    for (std::size_t bytes = 0; images.size() < paths.size() && bytes < 2'000'000;) {
        const auto& image = images.emplace_back(read_image(paths[images.size()]));
        bytes += image ? image->size() : 0;
    }
    return images;
}

SegmentIndex index_of(std::string& image) {
    const Handle file = h5::open_image(image);
    // Another release's items are of no use, whatever they are.
    if (check(H5Lexists(file, index_name, H5P_DEFAULT)) == 0) {
        return {};
    }
    const Extent keys = extent_of(file, index_name);
    Unpacker packed(std::string_view(image).substr(keys.offset, keys.size));
    SegmentIndex index;
    for (auto tables = packed.count(); tables > 0; --tables) {
        index.layouts.push_back(unpack_layout(packed));
    }
    for (std::uint64_t offset = extent_of(file, "rows").offset; !packed.at_end();) {
        ItemKey key{std::string(packed.text()), std::string(packed.text()), packed.count()};
        const std::uint64_t size = packed.count();
        index.items.emplace_back(std::move(key), Extent{offset, size});
        offset += size;
    }
    return index;
}

}  // namespace

SegmentWriter::SegmentWriter(std::string folder) : folder_(std::move(folder)) {}

void SegmentWriter::add(const ItemKey& item, const std::vector<Table>& tables) {
    const std::size_t start = packed_rows_.size();
    for (const Table& table : tables) {
        add_layout(layouts_, table);
        pack_rows(packed_rows_, table, 0, table.rows());
        rows_ += table.rows();
    }
    pack_text(packed_keys_, item.site);
    pack_text(packed_keys_, item.site_fingerprint);
    pack_count(packed_keys_, item.index);
    pack_count(packed_keys_, packed_rows_.size() - start);
    ++rows_;
}

bool SegmentWriter::is_full() const {
    return rows_ >= full_rows;
}

void SegmentWriter::seal(bool sync) {
    if (rows_ == sealed_rows_) {
        return;
    }
    // Building the file in memory leaves the writing to us, so a full disk is an ordinary error.
    const Handle file = h5::create_file_in_memory();
    std::string index;
    pack_count(index, layouts_.size());
    for (const auto& [name, layout] : layouts_) {
        pack_layout(index, layout);
    }
    write_bytes(file, index_name, index + packed_keys_);
    write_bytes(file, "rows", packed_rows_);
    const std::string image = h5::file_image(file);
    const std::string path = folder_ + "/" + name_for(image);
    (sync || !sealed_path_.empty() ? write_file_durably : write_file_whole)(path, image);
    if (const std::string replaced = std::exchange(sealed_path_, path); !replaced.empty()) {
        std::filesystem::remove(replaced);
    }
    sealed_rows_ = rows_;
    if (is_full()) {
        *this = SegmentWriter(folder_);
    }
}

std::vector<std::string> list_segments(const std::string& folder) {
    std::vector<std::string> paths;
    std::error_code no_folder;
    for (const auto& entry : std::filesystem::directory_iterator(folder, no_folder)) {
        if (entry.path().filename().string().starts_with(name_prefix) && entry.path().extension() == ".h5") {
            paths.push_back(entry.path());
        }
    }
    std::ranges::sort(paths);
    return paths;
}

void read_segment_indexes(
    const std::vector<std::string>& paths,
    const std::function<void(const std::string& path, const std::optional<SegmentIndex>&)>& use) {
    // A second thread reads and checks the next files meanwhile.
    const auto read_from = [&](std::size_t first) {
        return std::async(first == 0 ? std::launch::deferred : std::launch::async, read_some,
                          std::span(paths).subspan(first));
    };
    auto next = read_from(0);
    for (std::size_t done = 0; done < paths.size();) {
        std::vector<std::optional<std::string>> images = next.get();
        if (done + images.size() < paths.size()) {
            next = read_from(done + images.size());
        }
        for (std::optional<std::string>& image : images) {
            use(paths[done++],
                image ? std::optional(image->empty() ? SegmentIndex{} : index_of(*image)) : std::nullopt);
        }
    }
}

void read_extents(const std::string& path, const std::vector<Extent>& extents, std::string& bytes) {
    std::ifstream stream(path, std::ios::binary);
    for (auto next = extents.begin(); next != extents.end();) {
        Extent joined = *next++;
        while (next != extents.end() && next->offset == joined.offset + joined.size) {
            joined.size += next++->size;
        }
        const std::size_t start = bytes.size();
        bytes.resize(start + joined.size);
        if (!stream.seekg(static_cast<std::streamoff>(joined.offset))
                 .read(&bytes[start], static_cast<std::streamsize>(joined.size))) {
            throw SystemError("cannot read " + path + ", which was whole a moment ago");
        }
    }
}

}  // namespace freeboard
