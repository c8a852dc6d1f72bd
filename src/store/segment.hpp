#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "freeboard/core/table.hpp"

namespace freeboard {

/// Names a work item in a way that survives changes to the study's other sites.
struct ItemKey {
    std::string site;
    std::string site_fingerprint;
    std::size_t index = 0;
};

/// Rows without their `site` column, and for each the place of its item among the segment's.
struct SegmentRows {
    Table table;
    std::vector<std::size_t> items;
};

/// Finished work items on their way to immutable HDF5 files.
class SegmentWriter {
public:
    explicit SegmentWriter(std::string folder);

    /// Every table's first column must be `site`.
    void add(const ItemKey& item, const std::vector<Table>& tables);
    /// Whether it holds enough to be sealed for its size alone.
    bool is_full() const;

    /// Writes what has been added, under a name that holds its checksum. A small segment is replaced by the
    /// next, which holds its items too, so that the files do not multiply with the checkpoints.
    void seal();

private:
    std::string folder_;
    std::vector<ItemKey> items_;
    std::vector<SegmentRows> tables_;
    std::size_t rows_ = 0;
    std::size_t sealed_items_ = 0;
    std::string sealed_path_;
};

/// The sealed segments in a folder, sorted.
std::vector<std::string> list_segments(const std::string& folder);

/// Nothing if the segment is damaged. One that its writer has just replaced has no items.
std::optional<std::vector<ItemKey>> read_segment_items(const std::string& path);

/// From each table of an intact segment, the shortest run of rows that holds all those of the wanted items.
std::vector<SegmentRows> read_segment_rows(const std::string& path,
                                           const std::function<bool(std::size_t)>& wanted);

}  // namespace freeboard
