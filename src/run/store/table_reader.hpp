// Reads one table of a store, to which a user may have added anything.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "freeboard/core/table.hpp"
#include "run/store/hdf5.hpp"

namespace freeboard::inline run {

/// `all` takes in a user's datasets too, where they have a number or a text for each row, and the columns
/// that the program has gained since it wrote the store.
enum class Columns { own, all };

/// Its functions throw SystemError for damage.
class TableReader {
public:
    /// Whether a member of the root is one of the program's tables.
    static bool is_table(hid_t file, const std::string& name, std::uint64_t format_version);
    /// Without opening the columns.
    static std::size_t count_rows(hid_t file, const std::string& name);

    /// The `declared` table names the one to read. Any of its columns that the store lacks is read as
    /// missing.
    TableReader(hid_t file, const Table& declared, Columns columns);

    std::size_t rows() const { return rows_; }
    /// The group's members that the program did not write.
    const std::vector<std::string>& additions() const { return additions_; }
    /// Whether a user has removed one of the program's columns.
    bool lacks_a_column() const { return lacks_a_column_; }

    /// Up to `count` rows from `first`.
    Table read(std::size_t first, std::size_t count) const;

private:
    void add_column(const std::string& name, h5::Handle dataset);
    void add_declared_columns(const Table& declared);

    Table layout_;
    std::size_t rows_;
    /// Not open for a column that the store lacks.
    std::vector<h5::Handle> datasets_;
    std::vector<std::string> additions_;
    bool lacks_a_column_ = false;
};

}  // namespace freeboard::inline run
