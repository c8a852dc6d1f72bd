#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "freeboard/core/table.hpp"

namespace freeboard {

/// Names a work item in a way that survives changes to the study's other sites.
struct ItemKey {
    std::string site_fingerprint;
    std::size_t index = 0;
};

/// Finished work items on their way to an immutable HDF5 file.
class SegmentWriter {
public:
    explicit SegmentWriter(std::string folder);

    void add(const ItemKey& item, const std::vector<Table>& tables);
    std::size_t rows() const { return rows_; }

    /// Writes what has been added, if anything, and starts afresh. The file's name holds its checksum.
    void seal();

private:
    struct Rows {
        Table table;
        std::vector<double> items;
    };

    std::string folder_;
    std::vector<ItemKey> items_;
    std::vector<Rows> tables_;
    std::size_t rows_ = 0;
};

/// The sealed segments in a folder, sorted.
std::vector<std::string> list_segments(const std::string& folder);

bool segment_is_intact(const std::string& path);

std::vector<ItemKey> read_segment_items(const std::string& path);

/// Some of a segment's rows, and for each the place of its item in read_segment_items.
struct SegmentRows {
    Table table;
    std::vector<std::size_t> items;
};

/// From each table, the shortest run of rows that holds all those of the wanted items.
std::vector<SegmentRows> read_segment_rows(const std::string& path,
                                           const std::function<bool(std::size_t)>& wanted);

}  // namespace freeboard
