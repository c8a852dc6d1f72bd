// Writes a column of text.
#pragma once

#include <hdf5.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "core/packing.hpp"

namespace freeboard {

/// Fills a new dataset of variable-length strings. HDF5 would add them one at a time, which takes longer than
/// all the rest of a merge. Each row gets a heap object of its own, as it would from the library, so other
/// programs can read, copy and edit the file.
class TextWriter {
public:
    /// The dataset has chunks of this many rows, and no filter. The handles must outlive the writer.
    TextWriter(hid_t file, hid_t dataset, std::size_t chunk_rows);

    /// Texts as pack_text leaves them. The dataset must already be long enough.
    void append(std::string_view packed_texts);
    void finish();

private:
    void write_collection(Unpacker& texts);
    void write_whole_chunks();

    hid_t file_;
    hid_t dataset_;
    std::size_t chunk_rows_;
    hsize_t written_rows_ = 0;
    std::string references_;
};

}  // namespace freeboard
