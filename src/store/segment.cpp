#include "store/segment.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <utility>

#include "core/digest.hpp"
#include "core/text.hpp"
#include "store/durable_file.hpp"
#include "store/hdf5.hpp"

// A segment has three flat datasets for each table, because the master opens thousands of segments and
// HDF5's cost is by the object: the rows' items, their numbers, and the layout followed by their texts.

namespace freeboard {
namespace {

using h5::check;
using h5::Handle;

constexpr std::string_view name_prefix = "segment-";
constexpr std::size_t full_rows = 50'000;

std::string name_for(std::string_view image) {
    return std::string(name_prefix) + sha256(image).substr(0, 32) + ".h5";
}

template <class Values>
void write_array(hid_t file, const std::string& name, hid_t type, const Values& values) {
    const hsize_t size = values.size();
    const Handle dataset(H5Dcreate2(file, name.c_str(), type, Handle(H5Screate_simple(1, &size, nullptr)),
                                    H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
    if (size > 0) {
        check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
    }
}

template <class Values>
Values read_array(hid_t file, const std::string& name, hid_t type, hsize_t first = 0,
                  std::optional<hsize_t> count = {}) {
    const Handle dataset(H5Dopen2(file, name.c_str(), H5P_DEFAULT));
    Values values(count ? *count : h5::length_of(dataset), {});
    if (!values.empty()) {
        const h5::Slab slab(dataset, first, values.size());
        check(H5Dread(dataset, type, slab.in_memory, slab.in_file, H5P_DEFAULT, values.data()));
    }
    return values;
}

void add_words(std::string& text, const Names& words) {
    for (const auto word : words) {
        text.append(word.substr(0, word.find('\0'))).push_back('\0');
    }
}

void write_rows(hid_t file, const SegmentRows& rows) {
    const Table& table = rows.table;
    std::string text;
    add_words(text, {std::to_string(table.columns.size())});
    for (const Column& column : table.columns) {
        add_words(text, {column.name, column.units, column.long_name, column.is_text ? "text" : "number"});
    }
    std::vector<double> numbers;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        for (const Column& column : table.columns) {
            if (column.is_text) {
                add_words(text, {column.texts[row]});
            } else {
                numbers.push_back(column.numbers[row]);
            }
        }
    }
    write_array(file, table.name + ".items", H5T_NATIVE_ULONG, rows.items);
    write_array(file, table.name + ".numbers", H5T_NATIVE_DOUBLE, numbers);
    write_array(file, table.name + ".texts", H5T_NATIVE_CHAR, text);
}

Table read_rows(hid_t file, const std::string& name, std::size_t first, std::size_t count) {
    const auto text = read_array<std::string>(file, name + ".texts", H5T_NATIVE_CHAR);
    const Names words = split(text, '\0');
    Table table{name, std::vector<Column>(std::stoul(std::string(words[0])))};
    std::size_t word = 1;
    for (Column& column : table.columns) {
        column = {std::string(words[word]),
                  std::string(words[word + 1]),
                  std::string(words[word + 2]),
                  words[word + 3] == "text",
                  {},
                  {}};
        word += 4;
    }
    const auto text_width =
        static_cast<std::size_t>(std::ranges::count(table.columns, true, &Column::is_text));
    const std::size_t width = table.columns.size() - text_width;
    const auto numbers = read_array<std::vector<double>>(file, name + ".numbers", H5T_NATIVE_DOUBLE,
                                                         first * width, count * width);
    word += first * text_width;
    std::size_t number = 0;
    for (Column& column : table.columns) {
        column.numbers.resize(column.is_text ? 0 : count);
        for (std::size_t row = 0; row < count; ++row) {
            if (column.is_text) {
                column.texts.emplace_back(words[word + row * text_width]);
            } else {
                column.numbers[row] = numbers[number + row * width];
            }
        }
        ++(column.is_text ? word : number);
    }
    return table;
}

}  // namespace

SegmentWriter::SegmentWriter(std::string folder) : folder_(std::move(folder)) {}

void SegmentWriter::add(const ItemKey& item, const std::vector<Table>& tables) {
    for (Table table : tables) {
        table.columns.erase(table.columns.begin());
        auto kept = std::ranges::find_if(
            tables_, [&](const SegmentRows& rows) { return rows.table.name == table.name; });
        if (kept == tables_.end()) {
            kept = tables_.insert(kept, {table.empty_copy(), {}});
        }
        kept->table.append_rows(table, 0, table.rows());
        kept->items.insert(kept->items.end(), table.rows(), items_.size());
        rows_ += table.rows();
    }
    items_.push_back(item);
    ++rows_;
}

bool SegmentWriter::is_full() const {
    return rows_ >= full_rows;
}

void SegmentWriter::seal() {
    if (items_.size() == sealed_items_) {
        return;
    }
    // Building the file in memory leaves the writing to us, so a full disk is an ordinary error.
    const Handle file = h5::create_file_in_memory();
    std::string keys;
    for (const auto& [site, fingerprint, index] : items_) {
        add_words(keys, {site, fingerprint, std::to_string(index)});
    }
    write_array(file, "keys", H5T_NATIVE_CHAR, keys);
    for (const auto& rows : tables_) {
        write_rows(file, rows);
    }
    const std::string image = h5::file_image(file);
    const std::string path = folder_ + "/" + name_for(image);
    write_file_durably(path, image);
    if (const std::string replaced = std::exchange(sealed_path_, path); !replaced.empty()) {
        std::filesystem::remove(replaced);
    }
    sealed_items_ = items_.size();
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

std::optional<std::vector<ItemKey>> read_segment_items(const std::string& path) {
    std::ifstream stream(path, std::ios::binary | std::ios::ate);
    if (!stream && !std::filesystem::exists(path)) {
        return std::vector<ItemKey>{};
    }
    std::string image(stream ? static_cast<std::size_t>(stream.tellg()) : 0, '\0');
    stream.seekg(0).read(image.data(), static_cast<std::streamsize>(image.size()));
    if (std::filesystem::path(path).filename() != name_for(image)) {
        return std::nullopt;
    }
    const auto keys = read_array<std::string>(h5::open_image(image), "keys", H5T_NATIVE_CHAR);
    const Names words = split(keys, '\0');
    std::vector<ItemKey> items;
    for (std::size_t i = 0; i + 2 < words.size(); i += 3) {
        items.push_back(
            {std::string(words[i]), std::string(words[i + 1]), std::stoul(std::string(words[i + 2]))});
    }
    return items;
}

std::vector<SegmentRows> read_segment_rows(const std::string& path,
                                           const std::function<bool(std::size_t)>& wanted) {
    const Handle file = h5::open_file(path);
    std::vector<SegmentRows> tables;
    for (const std::string& member : h5::member_names(file)) {
        const auto items = member.ends_with(".items")
                               ? read_array<std::vector<std::size_t>>(file, member, H5T_NATIVE_ULONG)
                               : std::vector<std::size_t>{};
        if (const auto first = std::ranges::find_if(items, wanted); first != items.end()) {
            const auto last = std::find_if(items.rbegin(), items.rend(), wanted).base();
            tables.push_back({read_rows(file, member.substr(0, member.rfind('.')),
                                        static_cast<std::size_t>(first - items.begin()),
                                        static_cast<std::size_t>(last - first)),
                              {first, last}});
        }
    }
    return tables;
}

}  // namespace freeboard
