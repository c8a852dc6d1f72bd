#include "store/store_writer.hpp"

#include <filesystem>
#include <utility>

#include "freeboard/core/version.hpp"
#include "store/durable_file.hpp"

namespace freeboard {

StoreWriter::StoreWriter(std::string temporary_path, const Provenance& provenance)
    : temporary_path_(std::move(temporary_path)) {
    std::filesystem::remove(temporary_path_);
    file_ = h5::create_file(temporary_path_);
    h5::write_attribute(file_, "format_version", store_format_version);
    h5::write_attribute(file_, "program_version", std::string(version()));
    h5::write_attribute(file_, "title", provenance.title);
    h5::write_attribute(file_, "unit_system", provenance.unit_system);
    h5::write_attribute(file_, "seed", provenance.seed);
    h5::write_attribute(file_, "study_text", provenance.study_text);
    h5::write_attribute(file_, "input_sha256", provenance.input_sha256);
    h5::write_attribute(file_, "site_fingerprints", provenance.site_fingerprints);
    h5::write_attribute(file_, "study_warnings", provenance.study_warnings);
}

void StoreWriter::append(const PackedTable& block) {
    h5::stop_printing_errors();
    auto table = tables_.find(block.layout.name);
    if (table == tables_.end()) {
        table = tables_.emplace(block.layout.name, TableGroup::create(file_, block)).first;
    }
    table->second.append(block);
}

void StoreWriter::publish(const std::string& path) {
    for (auto& [name, table] : tables_) {
        table.finish();
    }
    // Closing a dataset writes its cached rows and cannot report a failure, so they go out first.
    h5::check(H5Fflush(file_, H5F_SCOPE_GLOBAL));
    tables_.clear();
    file_.close();
    publish_file(temporary_path_, path);
}

}  // namespace freeboard
