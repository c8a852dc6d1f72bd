#include "freeboard/store/store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "store/table_group.hpp"

namespace freeboard {
namespace {

constexpr std::size_t block_rows = 32768;

/// To someone reading a store, the library's failures mean that the file is bad.
template <class Read>
auto reading(const std::string& path, const Read& read) {
    try {
        return read();
    } catch (const SystemError& failure) {
        throw InputError(path, 0,
                         fmt::format("is not a Freeboard store, or is damaged ({})", failure.what()));
    }
}

Provenance read_provenance(hid_t file, const std::string& path) {
    const std::uint64_t format = h5::read_number_attribute(file, "format_version");
    if (format > store_format_version) {
        throw InputError(
            path, 0,
            fmt::format("has format version {}, and this release reads up to {}; use a newer one", format,
                        store_format_version));
    }
    const auto text = [&](const char* name) { return h5::read_text_attribute(file, name); };
    return {format,
            text("program_version"),
            text("title"),
            text("unit_system"),
            h5::read_number_attribute(file, "seed"),
            text("study_text"),
            text("input_sha256"),
            text("site_fingerprints"),
            h5::has_attribute(file, "study_warnings") ? text("study_warnings") : ""};
}

}  // namespace

struct Store::File {
    std::string path;
    h5::Handle handle;
    Provenance provenance;
    std::vector<std::string> tables;

    void require(const std::string& table) const {
        if (std::ranges::count(tables, table) == 0) {
            throw InputError(path, 0,
                             fmt::format("has no table \"{}\"; {}", table,
                                         suggest(table, Names(tables.begin(), tables.end()))));
        }
    }

    TableGroup open(const std::string& table) const {
        require(table);
        return reading(path, [&] { return TableGroup::open(handle, table); });
    }
};

Store::Store(const std::string& path) {
    if (!std::filesystem::exists(path)) {
        throw InputError(path, 0,
                         std::filesystem::exists(path + ".parts")
                             ? "is not finished; wait for its run, or continue it with run --resume"
                             : "does not exist");
    }
    file_ = reading(path, [&] {
        auto file = std::make_shared<File>();
        file->path = path;
        file->handle = h5::open_file(path);
        file->provenance = read_provenance(file->handle, path);
        file->tables = h5::member_names(file->handle);
        std::ranges::sort(file->tables);
        return file;
    });
}

const Provenance& Store::provenance() const {
    return file_->provenance;
}

const std::vector<std::string>& Store::table_names() const {
    return file_->tables;
}

bool Store::has_table(const std::string& table) const {
    return std::ranges::count(file_->tables, table) > 0;
}

std::size_t Store::row_count(const std::string& table) const {
    file_->require(table);
    return reading(file_->path, [&] { return TableGroup::count_rows(file_->handle, table); });
}

Table Store::read(const std::string& table, std::size_t first, std::size_t count) const {
    return reading(file_->path, [&] { return file_->open(table).read(first, count); });
}

void Store::for_each_block(const std::string& table, const std::function<void(const Table&)>& use) const {
    const TableGroup group = file_->open(table);
    for (std::size_t first = 0; first == 0 || first < group.rows(); first += block_rows) {
        use(reading(file_->path, [&] { return group.read(first, block_rows); }));
    }
}

}  // namespace freeboard
