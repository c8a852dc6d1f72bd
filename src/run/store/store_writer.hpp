// Makes a store from rows.
#pragma once

#include <map>
#include <string>

#include "freeboard/store/store.hpp"
#include "run/store/table_writer.hpp"

namespace freeboard::inline run {

/// Writes a store, a block of rows at a time. The file is not sound until `close` has returned.
class StoreWriter {
public:
    /// The file must not exist. Ignores the versions in `provenance`, and writes its own.
    StoreWriter(const std::string& path, const Provenance& provenance);

    /// Creates the table at its first block. Any thread may call it, one at a time. Each of the
    /// `late_columns` must be written by `fill`, after the table's last block.
    void append(const PackedTable& block, const Names& late_columns = {});
    void fill(const std::string& table, std::string_view column, const std::vector<double>& values);

    void close();

private:
    h5::Handle file_;
    std::map<std::string, TableWriter> tables_;
};

}  // namespace freeboard::inline run
