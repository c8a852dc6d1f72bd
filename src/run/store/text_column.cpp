#include "run/store/text_column.hpp"

#include <algorithm>

// An array is as wide as its longest text. It is handled one chunk at a time, from left to right and no
// further than the texts of those rows reach, so that one long text costs the other rows little.

namespace freeboard::inline run {
namespace {

using h5::check;
using h5::Handle;
using h5::Slab;

struct Tile {
    std::size_t rows = 0;
    std::size_t width = 0;
};

Tile tile_of(hid_t dataset) {
    const Handle creation(H5Dget_create_plist(dataset));
    h5::Shape chunk{4096, 128};
    if (H5Pget_layout(creation) == H5D_CHUNKED) {
        check(H5Pget_chunk(creation, 2, chunk.data()));
    }
    return {chunk[0], chunk[1]};
}

std::string_view before_padding(std::string_view bytes) {
    return bytes.substr(0, bytes.find('\0'));
}

void write_band(hid_t dataset, std::size_t first, std::span<const std::string_view> texts,
                std::size_t tile_width) {
    const Handle type(H5Dget_type(dataset));
    const std::size_t longest = longest_text(texts);
    std::string tile;
    for (std::size_t left = 0; left < longest; left += tile_width) {
        const std::size_t width = std::min(tile_width, longest - left);
        tile.assign(texts.size() * width, '\0');
        for (std::size_t row = 0; row < texts.size(); ++row) {
            if (texts[row].size() > left) {
                texts[row].copy(&tile[row * width], width, left);
            }
        }
        const Slab slab(dataset, {first, left}, {texts.size(), width});
        check(H5Dwrite(dataset, type, slab.in_memory, slab.in_file, H5P_DEFAULT, tile.data()));
    }
}

void read_band(hid_t dataset, std::size_t first, std::span<std::string> texts, std::size_t tile_width) {
    const Handle type(H5Dget_type(dataset));
    const std::size_t full_width = h5::shape_of(dataset).at(1);
    std::string tile;
    bool any_goes_on = true;
    for (std::size_t left = 0; left < full_width && any_goes_on; left += tile_width) {
        const std::size_t width = std::min(tile_width, full_width - left);
        tile.assign(texts.size() * width, '\0');
        const Slab slab(dataset, {first, left}, {texts.size(), width});
        check(H5Dread(dataset, type, slab.in_memory, slab.in_file, H5P_DEFAULT, tile.data()));
        any_goes_on = false;
        for (std::size_t row = 0; row < texts.size(); ++row) {
            if (texts[row].size() == left) {
                texts[row] += before_padding(std::string_view(tile).substr(row * width, width));
                any_goes_on = any_goes_on || texts[row].size() == left + width;
            }
        }
    }
}

std::vector<std::string> read_characters(hid_t dataset, std::size_t first, std::size_t count) {
    const Tile tile = tile_of(dataset);
    std::vector<std::string> texts(count);
    for (std::size_t done = 0; done < count;) {
        const std::size_t rows = std::min(count - done, tile.rows - (first + done) % tile.rows);
        read_band(dataset, first + done, std::span(texts).subspan(done, rows), tile.width);
        done += rows;
    }
    return texts;
}

std::vector<std::string> read_variable_strings(hid_t dataset, hid_t type, std::size_t first,
                                               std::size_t count) {
    const Slab slab(dataset, {first}, {count});
    std::vector<char*> pointers(count);
    // The library would otherwise clear two megabytes of work space for even one row.
    const Handle transfer(H5Pcreate(H5P_DATASET_XFER));
    check(H5Pset_buffer(transfer, 32 * count, nullptr, nullptr));
    check(
        H5Dread(dataset, type, slab.in_memory, slab.in_file, transfer, static_cast<void*>(pointers.data())));
    std::vector<std::string> texts;
    for (char* text : pointers) {
        texts.emplace_back(text == nullptr ? "" : text);
        H5free_memory(text);
    }
    return texts;
}

std::vector<std::string> read_fixed_strings(hid_t dataset, hid_t type, std::size_t first, std::size_t count) {
    const Slab slab(dataset, {first}, {count});
    const std::size_t width = H5Tget_size(type);
    std::string bytes(count * width, '\0');
    check(H5Dread(dataset, type, slab.in_memory, slab.in_file, H5P_DEFAULT, bytes.data()));
    std::vector<std::string> texts;
    for (std::size_t row = 0; row < count; ++row) {
        texts.emplace_back(before_padding(std::string_view(bytes).substr(row * width, width)));
    }
    return texts;
}

}  // namespace

std::size_t longest_text(std::span<const std::string_view> texts) {
    std::size_t longest = 0;
    for (const std::string_view text : texts) {
        longest = std::max(longest, text.size());
    }
    return longest;
}

void write_texts(hid_t dataset, std::size_t first, std::span<const std::string_view> texts) {
    const Tile tile = tile_of(dataset);
    for (std::size_t done = 0; done < texts.size();) {
        const std::size_t rows = std::min(texts.size() - done, tile.rows - (first + done) % tile.rows);
        write_band(dataset, first + done, texts.subspan(done, rows), tile.width);
        done += rows;
    }
}

bool is_character_array(hid_t dataset) {
    const Handle type(H5Dget_type(dataset));
    return H5Tget_class(type) == H5T_STRING && H5Tget_size(type) == 1 && h5::shape_of(dataset).size() == 2;
}

std::vector<std::string> read_texts(hid_t dataset, std::size_t first, std::size_t count) {
    if (is_character_array(dataset)) {
        return read_characters(dataset, first, count);
    }
    const Handle type(H5Dget_type(dataset));
    if (check(H5Tis_variable_str(type)) > 0) {
        return read_variable_strings(dataset, type, first, count);
    }
    return read_fixed_strings(dataset, type, first, count);
}

}  // namespace freeboard::inline run
