#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "freeboard/core/table.hpp"

namespace freeboard::inline run {

/// What a store's results came from.
struct Provenance {
    std::uint64_t format_version = 0;
    std::string program_version;
    std::string title;
    /// "si" or "us".
    std::string unit_system;
    std::uint64_t seed = 0;
    std::string study_text;
    /// A line for each input file, as `sha256sum` prints it.
    std::string input_sha256;
    /// A line for each site: a digest of all that its results depend on, two spaces and its id.
    std::string site_fingerprints;
    /// A line for each warning that concerns no one site.
    std::string study_warnings;
};

/// A finished store, open for reading. Its functions throw InputError for a file that is not a sound store,
/// and for a table that it lacks. A table includes the columns that a user has added, if they have a number
/// or a text for each row. It has every column of this release, with missing values in those that the store
/// is too old to have.
class Store {
public:
    explicit Store(const std::string& path);

    const Provenance& provenance() const;

    /// Sorted.
    const std::vector<std::string>& table_names() const;
    bool has_table(const std::string& table) const;
    std::size_t row_count(const std::string& table) const;

    /// Up to `count` rows from `first`.
    Table read(const std::string& table, std::size_t first = 0, std::size_t count = SIZE_MAX) const;

    /// Passes the table to `use` in blocks of rows, so that memory stays small. An empty table is one block.
    void for_each_block(const std::string& table, const std::function<void(const Table&)>& use) const;

private:
    struct File;
    std::shared_ptr<const File> file_;
};

}  // namespace freeboard::inline run
