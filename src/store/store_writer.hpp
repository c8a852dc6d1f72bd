// Makes a finished store from rows.
#pragma once

#include <map>
#include <string>

#include "freeboard/store/store.hpp"
#include "store/table_group.hpp"

namespace freeboard {

/// Writes a store under a temporary name, a block of rows at a time.
class StoreWriter {
public:
    /// Ignores the versions in `provenance`, and writes its own.
    StoreWriter(std::string temporary_path, const Provenance& provenance);

    /// Creates the table at its first block. Any thread may call it, one at a time.
    void append(const PackedTable& block);

    void publish(const std::string& path);

private:
    std::string temporary_path_;
    h5::Handle file_;
    std::map<std::string, TableGroup> tables_;
};

}  // namespace freeboard
