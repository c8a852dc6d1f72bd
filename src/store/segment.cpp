#include "store/segment.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <utility>

#include "core/digest.hpp"
#include "store/durable_file.hpp"
#include "store/table_group.hpp"

namespace freeboard {
namespace {

constexpr std::string_view name_prefix = "segment-";

std::string name_for(std::string_view image) {
    return std::string(name_prefix) + sha256(image).substr(0, 32) + ".h5";
}

Column number_column(const char* name, std::vector<double> values) {
    return {name, "1", name, false, std::move(values), {}};
}

void write_table(hid_t parent, const Table& table) {
    TableGroup::create(parent, table, table.rows()).append(table);
}

}  // namespace

SegmentWriter::SegmentWriter(std::string folder) : folder_(std::move(folder)) {}

void SegmentWriter::add(const ItemKey& item, const std::vector<Table>& tables) {
    for (const Table& table : tables) {
        auto kept = std::ranges::find(tables_, table.name, [](const Rows& rows) { return rows.table.name; });
        if (kept == tables_.end()) {
            kept = tables_.insert(kept, {table.empty_copy(), {}});
        }
        for (std::size_t row = 0; row < table.rows(); ++row) {
            kept->table.append_row(table, row);
            kept->items.push_back(static_cast<double>(items_.size()));
        }
        rows_ += table.rows();
    }
    items_.push_back(item);
    ++rows_;
}

void SegmentWriter::seal() {
    if (items_.empty()) {
        return;
    }
    // Building the file in memory leaves the writing to us, so a full disk is an ordinary error.
    const h5::Handle file = h5::create_file_in_memory();
    Table items{"items",
                {{"site_fingerprint", "1", "site fingerprint", true, {}, {}}, number_column("index", {})}};
    for (const auto& [fingerprint, index] : items_) {
        items.columns[0].texts.push_back(fingerprint);
        items.columns[1].numbers.push_back(static_cast<double>(index));
    }
    write_table(file, items);
    const h5::Handle rows = h5::create_group(file, "rows");
    const h5::Handle owners = h5::create_group(file, "owners");
    for (const auto& [table, row_items] : tables_) {
        write_table(rows, table);
        write_table(owners, {table.name, {number_column("item", row_items)}});
    }
    const std::string image = h5::file_image(file);
    write_file_durably(folder_ + "/" + name_for(image), image);
    *this = SegmentWriter(folder_);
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

bool segment_is_intact(const std::string& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return std::filesystem::path(path).filename() == name_for(bytes.view());
}

std::vector<ItemKey> read_segment_items(const std::string& path) {
    const Table table = TableGroup::open(h5::open_file(path), "items").read_all();
    std::vector<ItemKey> items;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        items.push_back(
            {table.columns[0].texts[row], static_cast<std::size_t>(table.columns[1].numbers[row])});
    }
    return items;
}

std::vector<SegmentRows> read_segment_rows(const std::string& path,
                                           const std::function<bool(std::size_t)>& wanted) {
    const h5::Handle file = h5::open_file(path);
    const h5::Handle rows(H5Gopen2(file, "rows", H5P_DEFAULT));
    std::vector<SegmentRows> tables;
    for (const auto& name : h5::member_names(rows)) {
        const auto owners = TableGroup::open(file, "owners/" + name).read_all().columns[0].numbers;
        const auto is_wanted = [&](double item) { return wanted(static_cast<std::size_t>(item)); };
        const auto first = std::ranges::find_if(owners, is_wanted);
        if (first != owners.end()) {
            const auto last = std::find_if(owners.rbegin(), owners.rend(), is_wanted).base();
            tables.push_back({TableGroup::open(rows, name)
                                  .read(static_cast<std::size_t>(first - owners.begin()),
                                        static_cast<std::size_t>(last - first)),
                              {first, last}});
        }
    }
    return tables;
}

}  // namespace freeboard
