#include "run/store/store_writer.hpp"

#include "run/store/provenance.hpp"

namespace freeboard::inline run {

StoreWriter::StoreWriter(const std::string& path, const Provenance& provenance)
    : file_(h5::create_file(path)) {
    write_provenance(file_, provenance);
}

void StoreWriter::append(const PackedTable& block, const Names& late_columns) {
    h5::stop_printing_errors();
    tables_.try_emplace(block.layout.name, file_, block).first->second.append(block, late_columns);
}

void StoreWriter::fill(const std::string& table, std::string_view column, const std::vector<double>& values) {
    tables_.at(table).fill(column, values);
}

void StoreWriter::close() {
    // Closing a dataset writes its cached rows and cannot report a failure, so they go out first.
    h5::check(H5Fflush(file_, H5F_SCOPE_GLOBAL));
    tables_.clear();
    file_.close();
}

}  // namespace freeboard::inline run
