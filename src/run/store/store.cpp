#include "freeboard/store/store.hpp"

#include <algorithm>

#include "run/store/store_file.hpp"

namespace freeboard::inline run {

struct Store::File : StoreFile {
    using StoreFile::StoreFile;
};

Store::Store(const std::string& path) : file_(std::make_shared<File>(path, Columns::all)) {}

const Provenance& Store::provenance() const {
    return file_->provenance();
}

const std::vector<std::string>& Store::table_names() const {
    return file_->table_names();
}

bool Store::has_table(const std::string& table) const {
    return std::ranges::count(table_names(), table) > 0;
}

std::size_t Store::row_count(const std::string& table) const {
    return file_->row_count(table);
}

Table Store::read(const std::string& table, std::size_t first, std::size_t count) const {
    return file_->read(table, first, count);
}

void Store::for_each_block(const std::string& table, const std::function<void(const Table&)>& use) const {
    file_->for_each_block(table, use);
}

}  // namespace freeboard::inline run
